import { baudFromEdges } from './edges.js';
import { fitFraming, type Framing } from './framing.js';
import { otherCode, type OtherCode } from './other-codes.js';
import { strongestTones, ToneSums, type Tone } from './tones.js';

const BAUD = { lowest: 10, highest: 300 };
const STANDARD_BAUDS = [45.45, 50, 56.88, 75, 100, 110, 150, 200, 300];
const STANDARD_TOLERANCE = 0.025;
const COARSE_RATIO = 1.05;
const PREFERENCE_FOR_SLOW = 0.15;
const FINE_RATIO = 1.004;
/** Noise alone stays below these. */
const LEAST_CONTRAST = 1.4;
const LEAST_QUALITY = 0.73;
const FEWEST_CHARACTERS = 3;
/** The weaker tone's power against the stronger one's. */
const WEAKEST_TONE = 0.002;
const NEAR_HZ = 30;
/** No other pair of tones is tried after one that fits this well. */
const SURE_QUALITY = 0.85;

export interface Tuning {
  readonly mark: number;
  readonly space: number;
  readonly baud: number;
  /** Present when the signal is not Baudot. The other figures then mean nothing. */
  readonly other?: OtherCode;
}

function bestOf(framings: readonly Framing[], merit: (framing: Framing) => number): Framing {
  return framings.reduce((best, framing) => (merit(framing) > merit(best) ? framing : best));
}

// Fast characters can imitate slow ones, but not the other way round.
function plausibility({ evidence, baud }: Framing): number {
  return evidence / baud ** PREFERENCE_FOR_SLOW;
}

function series(from: number, to: number, ratio: number): number[] {
  return Array.from(
    { length: 1 + Math.floor(Math.log(to / from) / Math.log(ratio)) },
    (_, step) => from * ratio ** step,
  );
}

function refined({ mark, space, baud, markBits, spaceBits }: Framing): Framing {
  const bitSamples = mark.rateHz / baud;
  const [trueMark, trueSpace] = [mark.centredOn(markBits, bitSamples), space.centredOn(spaceBits, bitSamples)];
  const nearby = series(baud / COARSE_RATIO, baud * COARSE_RATIO, FINE_RATIO);
  return bestOf(
    nearby.map((rate) => fitFraming(trueMark, trueSpace, rate)),
    ({ bitPower }) => bitPower,
  );
}

function fitPair(one: ToneSums, other: ToneSums): Framing {
  const fastest = Math.min(BAUD.highest, Math.abs(one.hz - other.hz)) * COARSE_RATIO;
  const bothWays = (baud: number): Framing[] => [fitFraming(one, other, baud), fitFraming(other, one, baud)];
  const bauds = [...series(BAUD.lowest, fastest, COARSE_RATIO), ...STANDARD_BAUDS.filter((baud) => baud < fastest)];
  return refined(refined(bestOf(bauds.flatMap(bothWays), plausibility)));
}

function isSignal({ quality, characters }: Framing): boolean {
  return quality >= LEAST_QUALITY && characters >= FEWEST_CHARACTERS;
}

/** Pairs of peaks in the spectrum, the strongest first. */
function tonePairs(samples: Float32Array, rateHz: number): Tone[][] {
  const peaks = strongestTones(samples, rateHz);
  const tones = peaks.filter(({ contrast }) => contrast >= Math.max(LEAST_CONTRAST, peaks[0].contrast * WEAKEST_TONE));
  return tones.flatMap((weaker, rank) => tones.slice(0, rank).map((stronger) => [stronger, weaker]));
}

function bestFraming(excerpts: readonly Float32Array[], rateHz: number, expected?: Tuning): Framing | undefined {
  const isExpected = (pair: Tone[]): boolean =>
    pair.every(({ hz }) => [expected?.mark, expected?.space].some((tone) => tone && Math.abs(tone - hz) < NEAR_HZ));
  const candidates = excerpts
    .flatMap((samples) => tonePairs(samples, rateHz).map((pair) => ({ samples, pair })))
    .sort((a, b) => Number(isExpected(b.pair)) - Number(isExpected(a.pair)));
  const signals: Framing[] = [];
  for (const { samples, pair } of candidates) {
    const [one, other] = pair.map(({ hz }) => new ToneSums(samples, rateHz, hz));
    const framing = fitPair(one, other);
    if (!isSignal(framing)) continue;
    if (framing.quality >= SURE_QUALITY) return framing;
    signals.push(framing);
  }
  return signals.sort((a, b) => b.quality - a.quality)[0];
}

function standardBaud(measured: number): number {
  const standard = STANDARD_BAUDS.find((baud) => Math.abs(measured / baud - 1) < STANDARD_TOLERANCE);
  return standard ?? Math.min(BAUD.highest, Math.max(BAUD.lowest, Number(measured.toPrecision(3))));
}

/** The tones and speed of an RTTY signal in any of the excerpts. Of several, it prefers one at the `expected` tones. */
export function findTuning(excerpts: readonly Float32Array[], rateHz: number, expected?: Tuning): Tuning | undefined {
  const framing = bestFraming(excerpts, rateHz, expected);
  if (!framing) return undefined;
  const { mark, space } = framing;
  const baud = standardBaud(baudFromEdges(fitFraming(mark, space, baudFromEdges(framing))));
  const other = otherCode(framing, plausibility, isSignal);
  return { mark: Math.round(mark.hz), space: Math.round(space.hz), baud, ...(other && { other }) };
}
