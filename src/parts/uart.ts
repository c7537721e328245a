import {
  bit,
  concat,
  constant,
  hz,
  input,
  module,
  outputRegister,
  passes,
  percent,
  range,
  sink,
  unsigned,
  type Value,
} from '../language/hdl/index.js';

/** The serial port is 8N1 at this rate. */
export const SERIAL_BAUD = 115_200;
export const BYTE = unsigned(8);

/** The far end can be 3% off beside this. */
const RATE_TOLERANCE = percent(0.5);
const SAMPLES_PER_BIT = 8;
/** Counted from zero: the samples at 3/8, 4/8 and 5/8 of a bit vote. */
const LAST_VOTING_SAMPLE = 4;
const FRAME_BITS = BYTE.width + 2;

const majority = (a: Value, b: Value, c: Value): Value => a.and(b).or(c.and(a.or(b)));

export const uartTransmitter = (baud: number = SERIAL_BAUD) =>
  module('uart_transmitter', { bytes: sink(BYTE), tx: outputRegister(bit, 1) }, (m, io) => {
    const busy = m.register('busy', bit);
    // The stop bit is the top 1 and zeros follow it in, so no counter is needed.
    const unsent = m.register('unsent', unsigned(BYTE.width + 1));
    const bitOver = m.tick('bit_over', hz(baud), { run: busy, tolerance: RATE_TOLERANCE });

    m.drive(io.bytes.ready, busy.not());
    m.when(passes(io.bytes), () => {
      m.next(busy, 1);
      m.next(io.tx, 0);
      m.next(unsent, concat(constant(1), io.bytes.data));
    }).elseWhen(bitOver, () => {
      m.next(unsent, unsent.shiftRight(1));
      m.when(unsent.any(), () => m.next(io.tx, unsent.bit(0))).otherwise(() => m.next(busy, 0));
    });
  });

/** Each bit is a vote of three samples. A glitch, a break and a byte without its stop bit give no byte. */
export const uartReceiver = (baud: number = SERIAL_BAUD) =>
  module(
    'uart_receiver',
    {
      /** The pin itself: it is synchronised here. */
      rx: input(bit, { idle: 1 }),
      /** `valid` is high for one cycle, since the far end cannot wait. `data` holds for a bit time more. */
      bytes: { valid: outputRegister(bit), data: outputRegister(BYTE) },
      /** High for one cycle in place of `valid`, where the stop bit is low. `data` is then 0 for a break. */
      framing_error: outputRegister(bit),
    },
    (m, io) => {
      const line = m.synchronise('line', io.rx);
      const busy = m.register('busy', bit);
      const phase = m.register('phase', range(SAMPLES_PER_BIT));
      const position = m.register('position', range(FRAME_BITS + 1));
      const sample = m.tick('sample', hz(baud * SAMPLES_PER_BIT), { run: busy, tolerance: RATE_TOLERANCE });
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
      }).elseWhen(sample.and(phase.eq(LAST_VOTING_SAMPLE)), () => {
        m.next(position, position.increment());
        m.when(position.eq(0), () => m.next(busy, level.not()))
          .elseWhen(position.eq(FRAME_BITS - 1), () => {
            m.next(busy, 0);
            m.next(io.bytes.valid, level);
            m.next(io.framing_error, level.not());
          })
          .otherwise(() => m.next(io.bytes.data, concat(level, io.bytes.data.high(BYTE.width - 1))));
      });
    },
  );
