import {
  anyOf,
  bit,
  concat,
  input,
  module,
  output,
  outputRegister,
  passes,
  range,
  registeredSource,
  select,
  sink,
  source,
  unsigned,
  type Value,
} from 'markspace';
import { BYTE, toneStep } from 'markspace/parts';
import { TOLD_NAME } from '../band/engine.js';
import { TOLD } from '../band/ports.js';
import { FOUND_HZ } from '../band/receiver.js';
import { WORD } from '../sequencer/instructions.js';
import { SPEED, SPEED_BUS } from '../keyer/speed.js';
import { TONE_HZ } from '../rtty/matched/tuning.js';
import { BAUD_CLOCK_STEP } from './baud-clock.js';
import { EVENT, IN, OUT, SWITCH_BIT } from './ports.js';
import { stationProgram } from './program/main.js';
import { sequencer } from '../sequencer/sequencer.js';
import { MODE, type StartingValues } from './live-settings.js';

const ASCII = unsigned(7);
/** Wide enough for the oscillator's step, and so for the demodulator's, which is a little smaller. */
const SPACE_STEP = unsigned(range(toneStep(TONE_HZ.most) + 1).width);

/** A character that was received or has gone out. `valid` is high for one cycle. Only Morse codes wait for `has_room`. */
const heardPorts = {
  valid: input(bit),
  data: input(BYTE),
  is_own: input(bit),
  is_morse: input(bit),
  has_room: output(bit),
};
const TOLD_PORTS = {
  pace: OUT.tell_pace,
  mark: OUT.tell_mark,
  space: OUT.space_step,
  mode: OUT.tell_mode,
  seek: OUT.tell_seek,
};

const PORTS = {
  typed: sink(BYTE, 'From the serial port and the keyboard.'),
  heard: heardPorts,
  told_name: outputRegister(TOLD_NAME).describe('These four are those of the band receiver.'),
  told_value: output(WORD),
  told: input(bit, { idle: 0 }),
  found: input(FOUND_HZ, { idle: 0 }),
  abort: input(bit).describe('Drops the text that waits in here.'),
  quiet: input(bit).describe('The mode is the one in wanted_mode, and no transmitter is busy.'),
  wpm: input(SPEED),

  serial: source(BYTE),
  screen: source(BYTE),
  text: registeredSource(ASCII, 'For the transmitter.'),
  stop: outputRegister(bit).describe('High for one cycle after abort and after the stop command.'),
  set_wpm: { valid: output(bit).describe('High for one cycle.'), data: output(SPEED_BUS) },
  wanted_mode: outputRegister(MODE),
  reverse: outputRegister(bit),
  uos: outputRegister(bit),
  squelch: outputRegister(bit),
  baud_step: outputRegister(BAUD_CLOCK_STEP).describe('These four are zero for the first millisecond after reset.'),
  space_step: outputRegister(SPACE_STEP),
  space_tone_step: outputRegister(SPACE_STEP),
  tone_step: outputRegister(SPACE_STEP),
};

export const controller = (values: StartingValues) =>
  module(
    'controller',
    'The command interpreter: the sequencer with its program, and the registers behind its ports.',
    PORTS,
    (m, io) => {
      const core = m.instance('sequencer', sequencer(stationProgram(values)));
      const data = core.write_data;
      const reads = (port: keyof typeof IN): Value => core.reading.and(core.port.low(3).eq(IN[port]));
      const writes = (port: keyof typeof OUT): Value => core.writing.and(core.port.eq(OUT[port]));

      const unread = m.register('unread', bit);
      const heard = m.delay('heard', concat(io.heard.is_morse, io.heard.is_own, io.heard.data.low(ASCII.width)), {
        enable: io.heard.valid,
      });
      m.when(io.heard.valid, () => m.next(unread, 1)).elseWhen(reads('heard'), () => m.next(unread, 0));

      m.drive(io.heard.has_room, unread.not());

      const toldNames = Array.from({ length: 2 ** core.port.width }, (_, port) =>
        values.hasBand ? TOLD.findIndex((name) => TOLD_PORTS[name] === port) + 1 : 0,
      );
      const toldName = m.table('named', TOLD_NAME, core.port, toldNames);
      const wasTold = m.delay('was_told', io.told);
      m.next(io.told_name, select(core.writing.and(io.told.or(wasTold).not()), toldName, 0));
      m.drive(io.told_value, data);

      const aborted = m.register('aborted', bit);
      m.next(io.stop, io.abort.or(writes('stop')));
      m.when(io.abort.or(io.stop), () => m.next(aborted, 1)).elseWhen(writes('acknowledge'), () => m.next(aborted, 0));

      m.when(passes(io.text), () => m.next(io.text.valid, 0));
      m.when(writes('transmit'), () => {
        m.next(io.text.valid, 1);
        m.next(io.text.data, data.low(ASCII.width));
      });
      m.when(anyOf(io.abort, io.stop, aborted), () => m.next(io.text.valid, 0));

      const room = io.text.valid.not();
      const flags = {
        typed: io.typed.valid,
        heard: unread,
        room,
        aborted,
        quiet: m.delay('at_rest', io.quiet.and(room)),
      };
      const names = (Object.keys(EVENT) as (keyof typeof EVENT)[]).sort((a, b) => EVENT[b] - EVENT[a]);
      const events = m.wire('events', concat(...names.map((name) => flags[name])));

      m.drive(io.typed.ready, reads('typed'));
      m.match(
        core.port.low(3),
        {
          [IN.events]: () => m.drive(core.read_data, events),
          [IN.typed]: () => m.drive(core.read_data, io.typed.data),
          [IN.heard]: () => m.drive(core.read_data, heard),
          [IN.wpm]: () => m.drive(core.read_data, io.wpm),
        },
        () => m.drive(core.read_data, io.found),
      );

      const awake = m.delay('awake', events.and(data.low(events.width)).any());
      m.match(
        core.port,
        {
          [OUT.sleep]: () => m.drive(core.write_ready, awake),
          [OUT.serial]: () => m.drive(core.write_ready, io.serial.ready),
          [OUT.screen]: () => m.drive(core.write_ready, io.screen.ready),
        },
        () => m.drive(core.write_ready, toldName.eq(0).or(wasTold)),
      );
      for (const port of ['serial', 'screen'] as const) {
        m.drive(io[port].valid, writes(port));
        m.drive(io[port].data, data.low(BYTE.width));
      }
      m.drive(io.set_wpm.valid, writes('wpm'));
      m.drive(io.set_wpm.data, data.low(SPEED.width));
      m.when(writes('switches'), () => {
        m.next(io.wanted_mode, data.low(MODE.width).reinterpret(MODE));
        for (const name of ['reverse', 'uos', 'squelch'] as const) m.next(io[name], data.bit(SWITCH_BIT[name]));
      });
      for (const name of ['baud_step', 'space_step', 'space_tone_step', 'tone_step'] as const) {
        m.when(writes(name), () => m.next(io[name], data.low(io[name].width)));
      }
    },
  );
