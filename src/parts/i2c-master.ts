import {
  bit,
  concat,
  constant,
  cycles,
  enumeration,
  input,
  khz,
  module,
  output,
  outputRegister,
  passes,
  range,
  record,
  select,
  sink,
  unsigned,
  type Frequency,
} from '../language/hdl/index.js';
import { cyclesIn } from '../language/hdl/units.js';
import { BYTE } from './uart.js';

/** `start` is also a repeated start. `read_last` reads without acknowledging. Only `write` uses `data`. */
export const I2C_COMMAND = record({
  action: enumeration('action', ['start', 'write', 'read', 'read_last', 'stop']),
  data: BYTE,
});

// A bit is five steps: three with SCL low and two with it high, as the 100 and 400 kHz modes both allow.
// A start or a stop goes on with SCL high, and moves SDA after three such steps.
const STEPS_PER_BIT = 5;
const AT = { setData: 0, release: 2, endBit: 4, moveData: 5, endCondition: 8 };
const BITS = BYTE.width + 1;

const line = () => ({
  in: input(bit, { idle: 1 }).describe('The pin itself: it is synchronised here.'),
  pull_low: outputRegister(bit),
});

const PORTS = {
  command: sink(I2C_COMMAND),
  result: {
    valid: outputRegister(bit).describe('High for one cycle after each write or read.'),
    data: output(BYTE).describe('Both hold until the next command.'),
    acknowledged: output(bit),
  },
  scl: line(),
  sda: line(),
};

/** The one master of an I2C bus. It waits for as long as a device stretches the clock. */
export const i2cMaster = ({ rate = khz(100) }: { readonly rate?: Frequency } = {}) =>
  module('i2c_master', PORTS, (m, io) => {
    const [scl, sda] = [m.synchronise('scl_level', io.scl.in), m.synchronise('sda_level', io.sda.in)];
    const state = m.machine('state', ['idle', 'starting', 'shifting', 'stopping']);
    const phase = m.register('phase', range(AT.endCondition + 1));
    const place = m.register('place', range(BITS));
    const shifter = m
      .register('shifter', unsigned(BITS))
      .describe('A byte and its acknowledge: out at the top, in at the bottom.');
    const mayGoOn = m.wire('may_go_on', state.is('idle').not().and(io.scl.pull_low.or(scl)));
    const step = m.tick('step', cycles(Math.max(2, Math.ceil(cyclesIn(rate, m.clockHz) / STEPS_PER_BIT))), {
      run: mayGoOn,
    });

    m.drive(io.command.ready, state.is('idle'));
    m.drive(io.result.data, shifter.high(BYTE.width));
    m.drive(io.result.acknowledged, shifter.bit(0).not());
    m.next(io.result.valid, 0);
    m.when(passes(io.command), () => {
      const { action, data } = io.command.data.fields;
      const byte = select(action.is('write'), data, select(action.is('stop'), 0, 0xff));
      m.next(shifter, concat(byte, action.is('read').not()));
      m.next(state, select(action.is('start'), 'starting', select(action.is('stop'), 'stopping', 'shifting')));
    });

    const endBit = (): void => {
      m.next(shifter, concat(shifter.low(BITS - 1), sda));
      m.next(io.scl.pull_low, 1);
      m.next(phase, 0);
      m.when(place.eq(BITS - 1), () => {
        m.next(place, 0);
        m.next(io.result.valid, 1);
        m.next(state, 'idle');
      }).otherwise(() => m.next(place, place.increment()));
    };
    m.when(step, () => {
      m.next(phase, phase.increment());
      m.match(phase, [
        [constant(AT.setData).named('setData'), () => m.next(io.sda.pull_low, shifter.high(1).not())],
        [constant(AT.release).named('release'), () => m.next(io.scl.pull_low, 0)],
        [constant(AT.endBit).named('endBit'), () => m.when(state.is('shifting'), endBit)],
        [constant(AT.moveData).named('moveData'), () => m.next(io.sda.pull_low, state.is('starting'))],
        [
          constant(AT.endCondition).named('endCondition'),
          () => {
            m.next(io.scl.pull_low, state.is('starting'));
            m.next(phase, 0);
            m.next(state, 'idle');
          },
        ],
      ]);
    });
  }).describe('An I2C master that lets a device stretch the clock.');
