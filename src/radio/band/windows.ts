// The shapes by which the correlator weights its samples.
import { signed } from 'markspace';

export const WEIGHT = signed(8);
export const WINDOW_POINTS = 256;
/** The narrow RTTY filter is so many bits long. */
export const NARROW_BITS = 3;
/** One bit's sum at this weight has the same gain as the narrow filter. */
export const FLAT_WEIGHT = 88;
const PEAK_WEIGHT = 127;
const FREQUENCY_STEPS = 100;

/** The top two bits of a measurement's command. Below them is the part of the window that one sample takes, in 65536ths. */
export const WINDOW = { hann: 0x0000, narrow: 0x4000, flat: 0x8000 } as const;

const points = (weightAt: (place: number) => number): number[] =>
  Array.from({ length: WINDOW_POINTS }, (_, point) => weightAt((point + 0.5) / WINDOW_POINTS));

/**
 * A raised cosine up to the baud rate, divided by the spectrum of a square bit. Bits then do not run into each other,
 * and nothing passes from further off.
 */
function narrowAt(place: number): number {
  const bits = (place - 0.5) * NARROW_BITS;
  let sum = 0;
  for (let step = 0.5; step < FREQUENCY_STEPS; step++) {
    const angle = (Math.PI * step) / FREQUENCY_STEPS;
    sum += ((Math.cos(angle / 2) ** 2 * angle) / Math.sin(angle)) * Math.cos(2 * angle * bits);
  }
  // Brings the ends down to zero.
  return sum * Math.min(1, 2 * Math.sin(Math.PI * place));
}

function narrowWeights(): number[] {
  const shape = points(narrowAt);
  const gain = (shape.reduce((sum, weight) => sum + weight) * NARROW_BITS) / WINDOW_POINTS;
  return shape.map((weight) => (weight * FLAT_WEIGHT) / gain);
}

/** The Hann window, and then the narrow filter. */
export const WEIGHTS = [...points((place) => PEAK_WEIGHT * Math.sin(Math.PI * place) ** 2), ...narrowWeights()].map(
  (weight) => Math.round(weight) + 0,
);
