import type { Random } from '../random.js';

/** The gain is drawn this many times per second and hertz of spread, and interpolated between. */
const POINTS_PER_SPREAD = 64;
const FILTER_REACH_SIGMAS = 4;

export interface ComplexSeries {
  readonly real: Float32Array;
  readonly imaginary: Float32Array;
}

/** Turns white noise of unit power into noise of half that power, whose spectrum is a Gaussian two sigmas wide. */
function dopplerFilter(): number[] {
  const sigma = POINTS_PER_SPREAD / (Math.SQRT2 * Math.PI);
  const reach = Math.ceil(FILTER_REACH_SIGMAS * sigma);
  const taps = Array.from({ length: 2 * reach + 1 }, (_, index) => Math.exp(-(((index - reach) / sigma) ** 2) / 2));
  const scale = Math.SQRT1_2 / Math.hypot(...taps);
  return taps.map((tap) => tap * scale);
}

function slowNoise(length: number, pointsPerSample: number, random: Random): Float32Array {
  const taps = dopplerFilter();
  const pointCount = Math.ceil(length * pointsPerSample) + 2;
  const white = Float64Array.from({ length: pointCount + taps.length }, () => random.gaussian());
  const points = Float64Array.from({ length: pointCount }, (_, point) =>
    taps.reduce((sum, tap, index) => sum + tap * white[point + index], 0),
  );
  return new Float32Array(length).map((_, index) => {
    const position = index * pointsPerSample;
    const point = Math.floor(position);
    return points[point] + (position - point) * (points[point + 1] - points[point]);
  });
}

/** One ionospheric path in Watterson's model: a Rayleigh-fading gain of mean power 1, for each sample. */
export function pathGain(length: number, spreadHz: number, rateHz: number, random: Random): ComplexSeries {
  const pointsPerSample = (POINTS_PER_SPREAD * spreadHz) / rateHz;
  return { real: slowNoise(length, pointsPerSample, random), imaginary: slowNoise(length, pointsPerSample, random) };
}
