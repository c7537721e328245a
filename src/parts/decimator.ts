import { bit, cycles, fixed, input, module, unsigned } from '../language/hdl/index.js';
import { SAMPLE, SAMPLE_RATE_HZ, sampleOutputs } from './audio-sample.js';

/** The offset follows the signal's mean over 2^5 samples, which is a high-pass at 40 Hz. */
const OFFSET_BITS = 5;

export const decimator = module(
  'decimator',
  'From a stream of bits at the clock rate to samples of its density, with the mean taken away. Each sample ' +
    'weighs two periods of bits by a triangle. A density from 0 to 1 spans between half and all of the ' +
    "samples' range, by the clock.",
  { stream: input(bit), ...sampleOutputs },
  (m, io) => {
    const period = Math.round(m.clockHz / SAMPLE_RATE_HZ);
    const due = m.tick('due', cycles(period));

    // Both sums wrap. The difference between two periods is below period², so it comes out right all the same.
    const sum = unsigned(Math.ceil(Math.log2(period ** 2 + 1)));
    const ones = m.register('ones', sum);
    const area = m.register('area', sum);
    m.next(ones, ones.add(io.stream).wrap(sum));
    m.when(due, () => m.next(area, 0)).otherwise(() => m.next(area, area.add(ones).wrap(sum)));

    const top = area.high(SAMPLE.width);
    const before = m.delay('area_before', top, { enable: due });
    const density = m.delay('density', top.sub(before).wrap(unsigned(SAMPLE.width)), { enable: due });

    const measured = m.delay('measured', due);
    const offsetShape = fixed(SAMPLE.width + 1, OFFSET_BITS);
    const offset = m.register('offset', offsetShape);
    m.when(measured, () => m.next(io.sample, density.sub(offset.floor()).saturate(SAMPLE)));
    m.when(io.strobe, () => m.next(offset, offset.add(io.sample.scale(-OFFSET_BITS)).wrap(offsetShape)));
    m.next(io.strobe, measured);
  },
);
