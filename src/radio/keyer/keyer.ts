import { anyOf, bit, input, module, output, sink } from 'markspace';
import { BYTE } from 'markspace/parts';
import { accuKeyer } from './accu-keyer.js';
import { addressCounter, GROUP } from './address-counter.js';
import { clock, givenClock, givenLengths, shapedClock } from './clock.js';
import { contactGuard } from './contact-guard.js';
import { control } from './control.js';
import { display, SEGMENTS } from './display.js';
import { blankMemory, memory } from './memory.js';
import { paddleModes } from './paddle-modes.js';
import type { Shaping } from './shaping.js';
import { spaceCounter } from './space-counter.js';
import { SPEED, SPEED_BUS, speedControl, WPM } from './speed.js';
import { textSender } from './text-sender.js';

export const USUAL_TIMEOUT_SECONDS = 10;

export interface KeyerOptions {
  /** The speed at power-up. */
  readonly wpm?: number;
  /** What each group holds at power-up. `messagesProblem` checks them. */
  readonly messages?: readonly string[];
  /** The group that the address starts in. */
  readonly group?: number;
  /** How long a contact may stay closed. */
  readonly timeoutSeconds?: number;
  /** Without it, all dot times are equal. With `'given'`, the port `lengths` takes the place of the speed. */
  readonly shaping?: Shaping | 'given';
  /** @internal Spends cells to save a block RAM. */
  readonly codesInLogic?: boolean;
  /** @internal Spends an SPRAM to save another, and holds no messages at power-up. */
  readonly memoryInSpram?: boolean;
}

const low = input(bit, { idle: 0 });
const high = input(bit, { idle: 1 });

const PORTS = {
  /** Debounced, and high while closed. */
  dit: low,
  dah: low,
  straight: low,
  /** High for one cycle. Each waits for text and for an element from the paddle to end. */
  start: low,
  prog: low,
  group: input(GROUP, { idle: 0 }),
  /** Ends playing, recording and text at once. */
  abort: low,
  /** While low, nothing new goes on the air. The element under way is sent whole. */
  enable: high,
  text: sink(BYTE),
  sent: { valid: output(bit).describe('Each character as it starts on the air.'), ready: high, data: output(BYTE) },
  /** High while held. */
  faster: low,
  slower: low,
  set_wpm: { valid: low, data: input(SPEED_BUS, { idle: 0 }) },
  wpm: output(SPEED),
  lengths: givenLengths,
  /** While low, an element that is due waits, and `key` stays low. */
  cleared: high,
  mode_a: low,
  ultimatic: low,
  bug: low,
  auto_space: low,
  swap: low,
  recirc: low,
  dis: low,
  stop_after_space: high,
  key: output(bit),
  busy: output(bit),
  keying: output(bit).describe('The key is down or waits to be, or a character of text has more elements to come.'),
  from_text: output(bit).describe('Text has the key, up to the end of the space behind its last character.'),
  playing: output(bit),
  recording: output(bit).describe('From PROG until the recording ends.'),
  full: output(bit).describe('The end of memory has been reached.'),
  segments: output(SEGMENTS).describe('The group that the address is in.'),
  broke_in: output(bit).describe(
    'High for one cycle when a paddle or the key has ended playing or text. Text that waits should be dropped.',
  ),
};

export const keyerCore = ({
  wpm = WPM.usual,
  messages = [],
  group = 0,
  timeoutSeconds = USUAL_TIMEOUT_SECONDS,
  shaping,
  codesInLogic,
  memoryInSpram,
}: KeyerOptions = {}) =>
  module('memory_keyer', 'The STIVECO memory keyer, from contacts and text to the key line.', PORTS, (m, io) => {
    const { start, prog, abort, enable, recirc, dis, stop_after_space, faster, slower } = io;
    const { playing, recording, broke_in, full } = io;
    const steering = m.instance('control', control, {
      start,
      prog,
      abort,
      enable,
      recirc,
      dis,
      stop_after_space,
      playing,
      recording,
      broke_in,
    });
    const { hand, step, mark } = steering;

    m.instance('speed', speedControl(wpm), { faster, slower, set: io.set_wpm, wpm: io.wpm });
    const key = m.register('key_wanted', bit);
    m.drive(io.key, key.and(io.cleared));
    const run = m.wire('clock_runs', steering.clock.run.and(io.cleared));
    const timing = { ...steering.clock, run, wpm: io.wpm, key };
    const { dot_end } =
      shaping === 'given'
        ? m.instance('clock', givenClock, { ...timing, lengths: io.lengths })
        : shaping
          ? m.instance('clock', shapedClock(shaping), { ...timing, recording })
          : m.instance('clock', clock, timing);

    const closed = { dit: io.dit, dah: io.dah, straight: io.straight };
    const { down } = m.instance('guard', contactGuard(timeoutSeconds), { closed, enable });
    const meant = m.instance('modes', paddleModes, {
      down,
      swap: io.swap,
      ultimatic: io.ultimatic,
      bug: io.bug,
      enable,
    });
    const paddle = m.instance('accu_keyer', accuKeyer, {
      dit: meant.dit.and(enable),
      dah: meant.dah.and(enable),
      mode_a: io.mode_a,
      auto_space: io.auto_space.or(hand.followed),
      dot_end,
      may_begin: hand.may_begin,
      forget: meant.straight.or(enable.not()),
      active: hand.active,
      wanted: hand.wanted,
    });
    m.drive(hand.touched, anyOf(...Object.values(down)));
    m.drive(hand.straight, meant.straight);
    m.drive(hand.key, paddle.key.or(meant.straight));
    m.next(key, hand.key.or(steering.key));
    m.drive(io.busy, steering.busy.or(key));

    const { address } = m.instance('address_counter', addressCounter(group), { ...steering.address, group: io.group });
    m.drive(full, steering.address.full);
    m.instance('memory', memoryInSpram ? blankMemory : memory(messages), { ...steering.memory, address, mark });
    m.instance('space_counter', spaceCounter, { ...steering.spaces, step, mark });
    m.instance('display', display, { group: address.high(GROUP.width), segments: io.segments });

    const { waiting, keying, ...sending } = steering.text;
    const sender = m.instance('text_sender', textSender(codesInLogic), { ...sending, text: io.text, sent: io.sent });
    m.connect(sender.keying, keying);
    m.drive(waiting, io.text.valid);
    m.drive(io.keying, anyOf(key, steering.key, sender.spelling));
    m.drive(io.from_text, sending.enable);
  });
