import { bit, module, outputRegister } from 'markspace';
import { SAMPLE_RATE_HZ, sampleInputs, serialMultiplier } from 'markspace/parts';
import { LEVEL } from './signal.js';

/** The original's 22 kΩ and 0.1 µF. */
const DISCHARGE_SECONDS = 2.2e-3;
/** Far above the original's 50 Bd, the discharge has to be quicker to follow the bits. */
const LONGEST_DISCHARGE_BITS = 0.25;
const DIGITS = 10;

export const detector = (baud: number) =>
  module(
    'detector',
    'A peak detector: level = max(|input|, level × kept). It takes both half-waves, where the original takes ' +
      'one, because a sample seldom falls on a peak.',
    { ...sampleInputs, level: outputRegister(LEVEL), detected: outputRegister(bit) },
    (m, io) => {
      const seconds = Math.min(DISCHARGE_SECONDS, LONGEST_DISCHARGE_BITS / baud);
      const kept = Math.exp(-1 / (seconds * SAMPLE_RATE_HZ));
      const { product, done } = serialMultiplier(m, io.strobe, DIGITS);
      const rectified = m.delay('rectified', io.sample.abs(), { enable: io.strobe });
      const discharged = product('discharged', io.level, kept, LEVEL.fraction);
      m.when(done, () => m.next(io.level, discharged.max(rectified)));
      m.next(io.detected, done);
    },
  );
