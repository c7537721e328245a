import {
  bit,
  concat,
  constant,
  hz,
  input,
  module,
  named,
  outputRegister,
  passes,
  percent,
  range,
  select,
  sink,
  unsigned,
  type Builder,
  type Value,
} from '../language/hdl/index.js';

import { divider } from './divider.js';

/** The serial port is 8N1 at this rate. */
export const SERIAL_BAUD = 115_200;
export const BYTE = unsigned(8);

/** The far end can be 3% off beside this. */
const RATE_TOLERANCE = percent(0.5);
const SAMPLES_PER_BIT = 8;
/** Counted from zero: the samples at 3/8, 4/8 and 5/8 of a bit vote. */
const LAST_VOTING_SAMPLE = 4;
const STOP_BIT = BYTE.width + 1;
const FRAME_BITS = STOP_BIT + 1;

const majority = (a: Value, b: Value, c: Value): Value => a.and(b).or(c.and(a.or(b)));

export interface UartOptions {
  /** Adds the input `slow`. While that is high, the rate is so many times lower. */
  readonly slowBy?: number;
}

const slowPort = ({ slowBy }: UartOptions) =>
  (slowBy ? { slow: input(bit) } : {}) as { slow?: ReturnType<typeof input<typeof bit>> };

/** `tick`, or each so many of them while `slow` is high. */
function slowed(m: Builder, tick: Value, busy: Value, slow: Value | undefined, { slowBy = 1 }: UartOptions): Value {
  if (!slow) return tick;
  const { carry } = m.instance('slower', divider(slowBy), { enable: tick, clear: busy.not() });
  return m.wire('slowed_tick', select(slow, carry, tick));
}

/** Sends bytes on a serial line, with eight data bits, no parity and one stop bit. */
export const uartTransmitter = (baud: number = SERIAL_BAUD, options: UartOptions = {}) =>
  module(
    'uart_transmitter',
    `Sends bytes at ${baud} Bd: a start bit, eight data bits from the lowest up, and a stop bit.`,
    {
      bytes: sink(BYTE, 'A byte is taken in each cycle in which valid and ready are both high.'),
      tx: outputRegister(bit, 1).describe('The line. It is high at rest.'),
      ...slowPort(options),
    },
    (m, io) => {
      const busy = m.register('busy', bit).describe('High from the start bit to the end of the stop bit.');
      const unsent = m
        .register('unsent', unsigned(BYTE.width + 1))
        .describe('The stop bit is the top 1 and zeros follow it in, so no counter is needed.');
      const tick = m.tick('bit_over', hz(baud), { run: busy, tolerance: RATE_TOLERANCE });
      const bitOver = slowed(m, tick, busy, io.slow, options);

      m.drive(io.bytes.ready, busy.not());
      m.when(passes(io.bytes), () => {
        m.next(busy, 1);
        m.next(io.tx, 0);
        m.next(unsent, concat(constant(1), io.bytes.data));
      }).elseWhen(bitOver, () => {
        m.next(unsent, unsent.shiftRight(1));
        m.when(unsent.any(), () => m.next(io.tx, unsent.bit(0))).otherwise(() => m.next(busy, 0));
      });
    },
  );

/** Receives bytes from a serial line. A glitch, a break and a byte without its stop bit give no byte. */
export const uartReceiver = (baud: number = SERIAL_BAUD, options: UartOptions = {}) =>
  module(
    'uart_receiver',
    `Receives bytes at ${baud} Bd, 8N1. Each bit is a vote of three samples near its middle.`,
    {
      rx: input(bit, { idle: 1 }).describe('The pin itself: it is synchronised here.'),
      bytes: {
        valid: outputRegister(bit).describe(
          'valid is high for one cycle, since the far end cannot wait. data holds for a bit time more.',
        ),
        data: outputRegister(BYTE),
      },
      framing_error: outputRegister(bit).describe(
        'High for one cycle in place of valid, where the stop bit is low. data is then 0 for a break.',
      ),
      ...slowPort(options),
    },
    (m, io) => {
      const line = m.synchronise('line', io.rx);
      const busy = m.register('busy', bit).describe('High from the edge of a start bit to the middle of its stop bit.');
      const phase = m.register('phase', range(SAMPLES_PER_BIT)).describe('Counts the samples within one bit.');
      const position = m
        .register('position', range(FRAME_BITS + 1))
        .describe('0 is the start bit, and 1 to 8 are the data.');
      const tick = m.tick('sample', hz(baud * SAMPLES_PER_BIT), { run: busy, tolerance: RATE_TOLERANCE });
      const sample = slowed(m, tick, busy, io.slow, options);
      const last = m.delay('last_sample', line, { enable: sample });
      const lastButOne = m.delay('last_sample_but_one', last, { enable: sample });
      const level = m.wire('level', majority(line, last, lastButOne));

      m.next(io.bytes.valid, 0);
      m.next(io.framing_error, 0);
      m.when(m.fell('start_edge', line), () => m.next(busy, 1));
      m.when(sample, () => m.next(phase, phase.increment()));
      m.when(busy.not(), () => {
        m.next(phase, 0);
        m.next(position, 0);
      }).elseWhen(sample.and(phase.eq(named({ LAST_VOTING_SAMPLE }))), () => {
        m.next(position, position.increment());
        m.when(position.eq(0), () => m.next(busy, level.not()))
          .elseWhen(position.eq(named({ STOP_BIT })), () => {
            m.next(busy, 0);
            m.next(io.bytes.valid, level);
            m.next(io.framing_error, level.not());
          })
          .otherwise(() => m.next(io.bytes.data, concat(level, io.bytes.data.high(BYTE.width - 1))));
      });
    },
  );
