import { bit, input, module, outputRegister, range, select } from '../../../hdl/index.js';
import { NOISE, SCORE, SLICE } from './formats.js';

// Score over noise is about 1.3 for the best frame in noise alone, 2.7 at an SNR of -8 dB, and 5 or more when clean.
const CLEAN_RATIO = 4;
const GOOD_RATIO = 2;
const FAIR_RATIO = 1.5;

const FULL_TRUST = 7;
const OPENING_TRUST = 3;
const TRUST_CHANGE = { good: 1, fair: -1, poor: -4 };

/**
 * Tells a signal from noise by the frames' score against their noise, whatever the audio level. One clean frame opens
 * it at once. Otherwise the best frame in each eight bit times adds to its trust or takes from it.
 */
export const squelch = module(
  'matched_squelch',
  { score: input(SCORE), noise: input(NOISE), strobe: input(bit), slice: input(SLICE), open: outputRegister(bit) },
  (m, io) => {
    const trust = m.register('trust', range(FULL_TRUST + 1));
    const sawGood = m.register('saw_good', bit);
    const sawFair = m.register('saw_fair', bit);

    m.when(m.delay('judging', io.strobe.and(io.slice.all())), () => {
      const change = select(sawGood, TRUST_CHANGE.good, select(sawFair, TRUST_CHANGE.fair, TRUST_CHANGE.poor));
      m.next(trust, trust.add(change).saturate(trust.shape));
      m.next(sawGood, 0);
      m.next(sawFair, 0);
    });
    m.when(io.strobe, () => {
      m.when(io.score.gt(io.noise.mul(FAIR_RATIO).floor()), () => m.next(sawFair, 1));
      m.when(io.score.gt(io.noise.mul(GOOD_RATIO)), () => m.next(sawGood, 1));
      m.when(io.score.gt(io.noise.mul(CLEAN_RATIO)), () => m.next(trust, FULL_TRUST));
    });
    m.when(trust.ge(OPENING_TRUST), () => m.next(io.open, 1)).elseWhen(trust.eq(0), () => m.next(io.open, 0));
  },
);
