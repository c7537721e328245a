import { Random } from '../random.js';
import { type ComplexSeries, pathGain } from './fading.js';

const NOISE_BANDWIDTH_HZ = 3000;
const USUAL_RATE_HZ = 8000;
/** Long enough to keep a mirror image 60 dB down from 300 Hz upward. */
const HILBERT_REACH_SECONDS = 0.005;

/** Paths of equal mean power. One delay gives flat fading. */
export interface Fading {
  readonly delaysSeconds: readonly number[];
  /** Twice the standard deviation of each path's Doppler spectrum. */
  readonly spreadHz: number;
}

export interface Channel {
  /** The mean power of the audio that goes in, against white noise in 3 kHz. Without it there is no noise. */
  readonly snrDb?: number;
  /** Mistuning: every tone comes out this much higher. */
  readonly offsetHz?: number;
  readonly fading?: Fading;
  readonly rateHz?: number;
  readonly seed: number;
}

/** The audio with its Hilbert transform, so that a complex gain turns every tone's phase alike. */
function analytic(real: Float32Array, rateHz: number): ComplexSeries {
  const reach = Math.round(HILBERT_REACH_SECONDS * rateHz);
  const imaginary = new Float32Array(real.length);
  for (let lag = 1; lag < reach; lag += 2) {
    const angle = (Math.PI * lag) / reach;
    const blackman = 0.42 + 0.5 * Math.cos(angle) + 0.08 * Math.cos(2 * angle);
    const tap = (2 * blackman) / (Math.PI * lag);
    for (let index = lag; index < real.length; index++) {
      imaginary[index] += tap * real[index - lag];
      imaginary[index - lag] -= tap * real[index];
    }
  }
  return { real, imaginary };
}

function faded(signal: ComplexSeries, fading: Fading, rateHz: number, random: Random): ComplexSeries {
  const { length } = signal.real;
  const sum = { real: new Float32Array(length), imaginary: new Float32Array(length) };
  const share = 1 / Math.sqrt(fading.delaysSeconds.length);
  for (const seconds of fading.delaysSeconds) {
    const gain = pathGain(length, fading.spreadHz, rateHz, random);
    const delay = Math.round(seconds * rateHz);
    for (let index = delay; index < length; index++) {
      const real = share * signal.real[index - delay];
      const imaginary = share * signal.imaginary[index - delay];
      sum.real[index] += real * gain.real[index] - imaginary * gain.imaginary[index];
      sum.imaginary[index] += real * gain.imaginary[index] + imaginary * gain.real[index];
    }
  }
  return sum;
}

function mistuned({ real, imaginary }: ComplexSeries, offsetHz: number, rateHz: number): Float32Array {
  if (offsetHz === 0) return real;
  const step = (2 * Math.PI * offsetHz) / rateHz;
  return real.map((value, index) => value * Math.cos(step * index) - imaginary[index] * Math.sin(step * index));
}

/** White Gaussian noise of the given RMS value. */
export function noise(length: number, rms: number, random: Random): Float32Array {
  return new Float32Array(length).map(() => rms * random.gaussian());
}

function noiseRms(samples: Float32Array, snrDb: number, rateHz: number): number {
  const signalPower = samples.reduce((sum, value) => sum + value * value, 0) / samples.length;
  return Math.sqrt((signalPower * 10 ** (-snrDb / 10) * rateHz) / 2 / NOISE_BANDWIDTH_HZ);
}

/** What a short-wave receiver gives for this audio at the far transmitter. */
export function throughChannel(samples: Float32Array, channel: Channel): Float32Array {
  const { snrDb, offsetHz = 0, fading, rateHz = USUAL_RATE_HZ, seed } = channel;
  const pathRandom = new Random(seed).fork();
  const noiseRandom = pathRandom.fork();
  let received = samples;
  if (fading || offsetHz !== 0) {
    const sent = analytic(samples, rateHz);
    received = mistuned(fading ? faded(sent, fading, rateHz, pathRandom) : sent, offsetHz, rateHz);
  }
  if (snrDb === undefined) return received;
  return noise(samples.length, noiseRms(samples, snrDb, rateHz), noiseRandom).map(
    (hiss, index) => hiss + received[index],
  );
}
