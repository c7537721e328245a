import { powerSpectrum } from '../audio/fft.js';

const SPECTRUM_SIZE = 1024;
/** Weights of neighbouring bins, which merge a keyed tone's sidebands into one peak. */
const SMOOTHING = [1, 2, 3, 2, 1];
const BAND_HZ = { lowest: 300, highest: 3500 };
const CLOSEST_TONES_HZ = 60;
const MOST_TONES = 5;
/** Noise alone stays below this. */
const LEAST_PITCH_CONTRAST = 2;

export interface Tone {
  readonly hz: number;
  /** Its power against the middle level of the band. */
  readonly contrast: number;
}

/** The highest peaks of the spectrum, strongest first. */
export function strongestTones(samples: Float32Array, rateHz: number): Tone[] {
  const power = powerSpectrum(samples, SPECTRUM_SIZE);
  const smoothed = (bin: number): number =>
    SMOOTHING.reduce((sum, weight, index) => sum + weight * power[bin + index - (SMOOTHING.length >> 1)], 0);
  const band = Array.from(power, (_, bin) => ({ hz: (bin * rateHz) / SPECTRUM_SIZE, bin }))
    .filter(({ hz }) => hz >= BAND_HZ.lowest && hz <= BAND_HZ.highest)
    .map(({ hz, bin }) => ({ hz, level: smoothed(bin) }))
    .sort((a, b) => b.level - a.level);
  const floor = band[band.length >> 1].level + Number.MIN_VALUE;
  const isPeak = ({ hz }: { hz: number }, rank: number): boolean =>
    band.findIndex((other) => Math.abs(other.hz - hz) < CLOSEST_TONES_HZ) === rank;
  return band
    .filter(isPeak)
    .slice(0, MOST_TONES)
    .map(({ hz, level }) => ({ hz, contrast: level / floor }));
}

/** Audio mixed down by one frequency and summed, so that the tone's phasor over any stretch is one subtraction. */
export class ToneSums {
  private readonly real: Float64Array;
  private readonly imaginary: Float64Array;

  constructor(
    readonly samples: Float32Array,
    readonly rateHz: number,
    readonly hz: number,
  ) {
    this.real = new Float64Array(samples.length + 1);
    this.imaginary = new Float64Array(samples.length + 1);
    const step = (2 * Math.PI * hz) / rateHz;
    for (let index = 0; index < samples.length; index++) {
      this.real[index + 1] = this.real[index] + samples[index] * Math.cos(step * index);
      this.imaginary[index + 1] = this.imaginary[index] - samples[index] * Math.sin(step * index);
    }
  }

  energy(from: number, to: number): number {
    return (this.real[to] - this.real[from]) ** 2 + (this.imaginary[to] - this.imaginary[from]) ** 2;
  }

  /** The same audio at the tone's true frequency, from how its phase turns within stretches that hold only that tone. */
  centredOn(starts: readonly number[], length: number): ToneSums {
    const half = Math.floor(length / 2);
    const phasor = (from: number): number[] => [this.real, this.imaginary].map((sum) => sum[from + half] - sum[from]);
    let [along, across] = [0, 0];
    for (const start of starts) {
      const [[earlyReal, earlyImaginary], [lateReal, lateImaginary]] = [phasor(start), phasor(start + half)];
      along += lateReal * earlyReal + lateImaginary * earlyImaginary;
      across += lateImaginary * earlyReal - lateReal * earlyImaginary;
    }
    const offsetHz = (Math.atan2(across, along) * this.rateHz) / (2 * Math.PI * half);
    return new ToneSums(this.samples, this.rateHz, this.hz + offsetHz);
  }
}

/** The pitch of the one signal that stands out most, as in Morse or Hell. */
export function strongestPitch(excerpts: readonly Float32Array[], rateHz: number, mostHz: number): number | undefined {
  const tones = excerpts.flatMap((excerpt) => strongestTones(excerpt, rateHz));
  const [strongest] = tones.filter(({ hz }) => hz <= mostHz).sort((a, b) => b.contrast - a.contrast);
  return strongest?.contrast > LEAST_PITCH_CONTRAST ? Math.round(strongest.hz) : undefined;
}
