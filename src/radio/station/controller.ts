import {
  anyOf,
  bit,
  concat,
  module,
  ms,
  passes,
  percent,
  range,
  select,
  type Builder,
  type Inside,
  type Value,
} from 'markspace';
import { BYTE } from 'markspace/parts';
import { TOLD_NAME } from '../band/engine.js';
import { TOLD } from '../band/ports.js';
import { SCREEN_ADDRESS, SCREEN_CODE } from '../ikunullius/screen-bus.js';
import { SLOTS } from '../keyer/shaping.js';
import { SPEED } from '../keyer/speed.js';
import { compactSequencer } from '../sequencer/compact/sequencer.js';
import { ASCII, CONTROLLER_PORTS, KEYING_NAMES, keysOf, SWITCH_NAMES } from './controller-ports.js';
import { MODE, type StartingValues } from './live-settings.js';
import { EVENT, IN, KEYING, LONGEST_ALARM_MS, OUT, SWITCH, WAKING_EVENTS } from './ports.js';
import { stationProgram } from './program/main.js';

const TOLD_PORTS = {
  pace: OUT.tell_pace,
  mark: OUT.tell_mark,
  space: OUT.space_step,
  mode: OUT.tell_mode,
  seek: OUT.tell_seek,
};

type Writes = (port: keyof typeof OUT) => Value;

/** The ports that only take what is written. */
function addRegisters(m: Builder, io: Inside<typeof CONTROLLER_PORTS>, writes: Writes, data: Value): void {
  const bitAt = (mask: number): Value => data.bit(Math.log2(mask));
  m.when(writes('switches'), () => {
    m.next(io.wanted_mode, data.low(MODE.width).reinterpret(MODE));
    for (const name of SWITCH_NAMES) m.next(io.switches[name], bitAt(SWITCH[name]));
  });
  m.when(writes('keying'), () => KEYING_NAMES.forEach((name) => m.next(io.keying[name], bitAt(KEYING[name]))));
  for (const name of ['baud_step', 'space_step', 'space_tone_step', 'tone_step'] as const) {
    m.when(writes(name), () => m.next(io[name], data.low(io[name].width)));
  }
  for (const slot of SLOTS) m.when(writes(slot), () => m.next(io.lengths[slot], data));
  const shown = m.register('shown', BYTE).describe('The top bit changes with each character.');
  m.when(writes('shown'), () => m.next(shown, concat(shown.high(1).not(), data.low(ASCII.width))));
  m.next(io.release, writes('release'));

  m.drive(io.serial.valid, writes('serial'));
  m.drive(io.serial.data, data.low(BYTE.width));
  m.drive(io.screen.request, writes('screen'));
  m.drive(io.screen.address, data.high(SCREEN_ADDRESS.width));
  m.drive(io.screen.code, data.low(SCREEN_CODE.width));
  m.drive(io.set_wpm.valid, writes('wpm'));
  m.drive(io.set_wpm.data, data.low(SPEED.width));
  m.drive(io.host_rate.valid, writes('host_rate'));
  m.drive(io.host_rate.is_fast, data.bit(0));
  m.drive(io.flash.start, writes('flash_byte'));
  m.drive(io.flash.finish, writes('flash_end'));
  m.drive(io.flash.data, data.low(BYTE.width));
}

export const controller = (values: StartingValues) =>
  module(
    'controller',
    'The command interpreter: the sequencer with its program, and the registers behind its ports.',
    CONTROLLER_PORTS,
    (m, io) => {
      const image = stationProgram(values, m.clockHz);
      const core = m.instance('sequencer', compactSequencer(image));
      const data = core.write_data;
      const reads = (port: keyof typeof IN): Value => core.reading.and(core.port.low(3).eq(IN[port]));
      const writes: Writes = (port) => core.writing.and(core.port.eq(OUT[port]));
      addRegisters(m, io, writes, data);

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

      const countdown = m.register('countdown', range(2 * LONGEST_ALARM_MS));
      const millisecond = m.tick('millisecond', ms(1), { tolerance: percent(0.01) });
      m.when(writes('alarm'), () => m.next(countdown, data.low(countdown.width))).elseWhen(millisecond, () =>
        m.next(countdown, countdown.decrement()),
      );

      const room = io.text.valid.not();
      const watched = m.wire('watched', concat(...Object.values(io.state), room));
      const changed = m.wire('changed', watched.ne(m.delay('noticed', watched, { enable: writes('notice') })));
      const host = values.hasHost ? io.host.valid.or(io.typed.valid) : io.host.valid;
      const alarm = countdown.high(1);
      const flags = { ...io.state, typed: io.typed.valid, heard: unread, host, aborted, alarm, changed, room };
      const events = m.wire(
        'events',
        concat(
          ...keysOf(EVENT)
            .map((name) => flags[name])
            .toReversed(),
        ),
      );

      m.drive(io.typed.ready, reads('typed'));
      m.drive(io.host.ready, reads('host'));
      const inputs = {
        ...io,
        events,
        heard,
        alarm: countdown,
        typed: io.typed.data,
        host: io.host.data,
        flash: io.flash.received,
      };
      m.match(
        core.port.low(3),
        keysOf(IN).map((name) => [IN[name], () => m.drive(core.read_data, inputs[name])] as const),
        () => m.drive(core.read_data, inputs.flash),
      );

      const awake = m.delay('awake', events.low(WAKING_EVENTS).and(data.low(WAKING_EVENTS)).any());
      m.match(
        core.port,
        [
          [OUT.sleep, () => m.drive(core.write_ready, awake)],
          [OUT.serial, () => m.drive(core.write_ready, io.serial.ready)],
          [[OUT.flash_byte, OUT.flash_end, OUT.flash_wait], () => m.drive(core.write_ready, io.flash.busy.not())],
        ],
        () => m.drive(core.write_ready, toldName.eq(0).or(wasTold)),
      );
    },
  );
