import { bit, concat, DesignError, input, module, output, unsigned } from '../language/hdl/index.js';
import { SAMPLE } from './audio-sample.js';
import { decimator } from './decimator.js';
import { pulseDensity } from './pulse-density.js';

/** The converter on the Pmod I2S2 follows our clocks at these sample rates. */
const RATES_HZ = [
  [8000, 24_000],
  [43_000, 54_000],
  [86_000, 108_000],
];
/** In powers of two: a frame is 256 master clocks and 64 bit clocks. */
const FRAME_BITS = 8;
const BIT_CLOCK_BITS = 2;
const WORD = unsigned(SAMPLE.width);

/** The bit of a free counter that is the master clock. Whole divisions keep the converter's clock free of jitter. */
function masterClockBit(clockHz: number): number {
  const rateAt = (place: number): number => clockHz / 2 ** (place + 1 + FRAME_BITS);
  const place = [0, 1, 2, 3].find((at) => RATES_HZ.some(([low, high]) => rateAt(at) >= low && rateAt(at) <= high));
  if (place !== undefined) return place;
  throw new DesignError(`No sample rate of the Pmod I2S2 divides from ${clockHz} Hz. Use a clock of 5 to 100 MHz.`);
}

export const i2sInput = module(
  'i2s_input',
  "The left channel of the Pmod I2S2's line input, with its jumper on SLV.",
  {
    master_clock: output(bit),
    bit_clock: output(bit),
    word_clock: output(bit),
    data: input(bit),
    sample: output(SAMPLE),
    strobe: output(bit),
  },
  (m, io) => {
    const master = masterClockBit(m.clockHz);
    const count = m.register('count', unsigned(master + 1 + FRAME_BITS));
    m.next(count, count.increment());
    m.drive(io.master_clock, count.bit(master));
    m.drive(io.bit_clock, count.bit(master + BIT_CLOCK_BITS));
    m.drive(io.word_clock, count.high(1));

    // Data changes as the bit clock falls, and is taken just before the next fall. The top bit is in slot 1.
    const withinSlot = count.low(master + BIT_CLOCK_BITS + 1);
    const slot = count.shiftRight(withinSlot.width);
    const data = m.synchronise('data_bit', io.data);
    const shifter = m.register('shifter', WORD);
    const word = m.register('word', WORD);
    m.when(withinSlot.all(), () => {
      m.next(shifter, concat(shifter.low(WORD.width - 1), data));
      m.when(slot.eq(WORD.width + 1), () => m.next(word, shifter));
    });

    // The words do not come at our sample rate. As a density of pulses, the decimator can resample them.
    const { stream } = m.instance('modulator', pulseDensity, { sample: word.asSigned() });
    m.instance('decimator', decimator, { stream, sample: io.sample, strobe: io.strobe });
  },
);
