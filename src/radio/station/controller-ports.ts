import { bit, input, output, outputRegister, range, registeredSource, sink, source, unsigned } from 'markspace';
import { BYTE, toneStep } from 'markspace/parts';
import { TOLD_NAME } from '../band/engine.js';
import { FOUND_HZ } from '../band/receiver.js';
import { screenOutputs } from '../ikunullius/screen-bus.js';
import { GIVEN_LENGTH } from '../keyer/clock.js';
import { SLOTS } from '../keyer/shaping.js';
import { SPEED_BUS } from '../keyer/speed.js';
import { TONE_HZ } from '../rtty/matched/tuning.js';
import { WORD } from '../sequencer/instructions.js';
import { BAUD_CLOCK_STEP } from './baud-clock.js';
import { MODE } from './live-settings.js';
import { KEYING, SWITCH } from './ports.js';

export const ASCII = unsigned(7);
/** Wide enough for the oscillator's step, and so for the demodulator's, which is a little smaller. */
const SPACE_STEP = unsigned(range(toneStep(TONE_HZ.most) + 1).width);

export const keysOf = <Name extends string>(table: Readonly<Record<Name, unknown>>): Name[] =>
  Object.keys(table) as Name[];
export const eachOf = <Name extends string, Each>(names: readonly Name[], make: (name: Name) => Each) =>
  Object.fromEntries(names.map((name) => [name, make(name)])) as Record<Name, Each>;

export const SWITCH_NAMES = keysOf(SWITCH).filter((name) => name !== 'hell' && name !== 'cw');
export const KEYING_NAMES = keysOf(KEYING);
/** What the transmitters tell the program. Each is the EVENT of that name. */
export const STATE_NAMES = ['busy', 'drained', 'morse', 'key', 'from_text', 'touched', 'faster', 'slower'] as const;

export const CONTROLLER_PORTS = {
  typed: sink(BYTE, 'From the terminal and the keyboard.'),
  heard: {
    valid: input(bit).describe('High for one cycle, with a character that was received or has gone out.'),
    data: input(BYTE),
    is_own: input(bit),
    is_morse: input(bit),
    has_room: output(bit).describe('Only Morse codes wait for it.'),
  },
  host: { valid: input(bit, { idle: 0 }), ready: output(bit), data: input(BYTE, { idle: 0 }) },
  host_rate: { valid: output(bit), is_fast: output(bit) },
  flash: {
    start: output(bit).describe('These are those of the flash port.'),
    data: output(BYTE),
    finish: output(bit),
    busy: input(bit, { idle: 0 }),
    received: input(BYTE, { idle: 0 }),
  },
  told_name: outputRegister(TOLD_NAME).describe('These four are those of the band receiver.'),
  told_value: output(WORD),
  told: input(bit, { idle: 0 }),
  found: input(FOUND_HZ, { idle: 0 }),
  abort: input(bit).describe('Drops the text that waits in here.'),
  state: eachOf(STATE_NAMES, () => input(bit)),

  serial: source(BYTE),
  screen: screenOutputs,
  text: registeredSource(ASCII, 'For the transmitter.'),
  stop: outputRegister(bit).describe('High for one cycle after abort and after the stop command.'),
  release: outputRegister(bit).describe('High for one cycle.'),
  set_wpm: { valid: output(bit).describe('High for one cycle.'), data: output(SPEED_BUS) },
  wanted_mode: outputRegister(MODE),
  switches: eachOf(SWITCH_NAMES, () => outputRegister(bit)),
  keying: eachOf(KEYING_NAMES, () => outputRegister(bit)),
  lengths: eachOf(SLOTS, () => outputRegister(GIVEN_LENGTH.shape)),
  baud_step: outputRegister(BAUD_CLOCK_STEP).describe('These four are zero for the first milliseconds after reset.'),
  space_step: outputRegister(SPACE_STEP),
  space_tone_step: outputRegister(SPACE_STEP),
  tone_step: outputRegister(SPACE_STEP),
};
