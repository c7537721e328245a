import {
  bit,
  concat,
  constant,
  cycles,
  DesignError,
  input,
  module,
  output,
  outputRegister,
  passes,
  range,
  sink,
  unsigned,
  type Frequency,
} from '../language/hdl/index.js';
import { cyclesIn } from '../language/hdl/units.js';

export interface SpiOptions {
  /** The clock on `sck` is this or slower, and at most half of our own. */
  readonly rate: Frequency;
  /** Bit 1 is the level of `sck` at rest. Bit 0 has data taken at its second edge. */
  readonly mode?: 0 | 1 | 2 | 3;
  /** Bits in a word. The top one goes first. */
  readonly width?: number;
}

/** Exchanges words with one SPI device. `cs_n` stays low from a first word to the end of one that came with `last`. */
export function spiMaster({ rate, mode = 0, width = 8 }: SpiOptions) {
  if (![0, 1, 2, 3].includes(mode)) throw new DesignError(`An SPI mode is 0, 1, 2 or 3, not ${mode}.`);
  const word = unsigned(width);
  const ports = {
    send: sink(word),
    last: input(bit, { idle: 1 }).describe('With a word: the device is let go after it.'),
    received: {
      valid: outputRegister(bit).describe('High for one cycle after each word.'),
      data: output(word).describe('Holds until the next word is sent.'),
    },
    sck: outputRegister(bit, mode >> 1),
    cs_n: outputRegister(bit, 1),
    mosi: outputRegister(bit),
    miso: input(bit).describe('In step with sck, so its pin needs no synchroniser.'),
  };
  return module('spi_master', ports, (m, io) => {
    const state = m.machine('state', ['waiting', 'shifting', 'holding', 'resting']);
    const shifter = m.register('shifter', word);
    const edge = m.register('edge_count', range(2 * width)).describe('The edges of sck so far, in this word.');
    const isLast = m.register('is_last', bit);
    const half = cycles(Math.max(1, Math.ceil(cyclesIn(rate, m.clockHz) / 2)));
    const step = m.tick('step', half, { run: state.is('waiting').not() });
    const sampling = m.wire('sampling', edge.bit(0).eq(constant(mode & 1)));

    m.drive(io.send.ready, state.is('waiting'));
    m.drive(io.received.data, shifter);
    m.next(io.received.valid, 0);
    m.when(passes(io.send), () => {
      m.next(shifter, io.send.data);
      m.next(io.mosi, io.send.data.high(1));
      m.next(isLast, io.last);
      m.next(io.cs_n, 0);
      m.next(state, 'shifting');
    });
    const shift = (): void => {
      m.next(io.sck, io.sck.not());
      m.when(sampling, () => m.next(shifter, concat(shifter, io.miso).low(width))).otherwise(() =>
        m.next(io.mosi, shifter.high(1)),
      );
      m.when(edge.eq(2 * width - 1), () => {
        m.next(edge, 0);
        m.next(io.received.valid, 1);
        m.when(isLast, () => m.next(state, 'holding')).otherwise(() => m.next(state, 'waiting'));
      }).otherwise(() => m.next(edge, edge.increment()));
    };
    const letGo = (): void => {
      m.next(io.cs_n, 1);
      m.next(state, 'resting');
    };
    m.when(step, () =>
      m.match(state, { shifting: shift, holding: letGo, resting: () => m.next(state, 'waiting') }, () => {}),
    );
  }).describe(`An SPI master in mode ${mode}.`);
}
