import { bit, concat, input, module, output, unsigned } from '../language/hdl/index.js';
import { SAMPLE } from './audio-sample.js';

export const pulseDensity = module(
  'pulse_density',
  'A sample as the density of ones in a stream at the clock rate: none at the lowest value, and half at zero.',
  { sample: input(SAMPLE), stream: output(bit) },
  (m, io) => {
    const aboveLowest = concat(io.sample.high(1).not(), io.sample.low(SAMPLE.width - 1));
    const total = m.register('total', unsigned(SAMPLE.width + 1));
    m.next(total, total.low(SAMPLE.width).add(aboveLowest));
    m.drive(io.stream, total.high(1));
  },
);
