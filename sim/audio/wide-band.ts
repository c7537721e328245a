import type { AudioBlock } from './audio-block.js';
import { powerSpectrum } from './fft.js';
import { joinSamples } from './resampler.js';

const STRETCH_FRAMES = 16_384;
const SPECTRUM_SIZE = 1024;
const HIGHEST_AUDIO_HZ = 3800;
/** Bins that hold an offset and hum. */
const LOWEST_BIN = 2;
const LEAST_CONTRAST = 30;
/** Of the power on one side of zero to that on the other. Plain audio has the same on both. */
const LEAST_ONE_SIDEDNESS = 10;

function powerOf(samples: Float32Array): number {
  let sum = 0;
  for (const sample of samples) sum += sample * sample;
  return sum;
}

/** The power at a signed bin, with the two channels taken as I and Q. */
function complexPower([inPhase, quadrature]: readonly Float32Array[], bin: number): number {
  let total = 0;
  for (let start = 0; start + SPECTRUM_SIZE <= inPhase.length; start += SPECTRUM_SIZE) {
    let [real, imaginary] = [0, 0];
    for (let at = start; at < start + SPECTRUM_SIZE; at++) {
      const angle = (2 * Math.PI * bin * at) / SPECTRUM_SIZE;
      real += inPhase[at] * Math.cos(angle) + quadrature[at] * Math.sin(angle);
      imaginary += quadrature[at] * Math.cos(angle) - inPhase[at] * Math.sin(angle);
    }
    total += real ** 2 + imaginary ** 2;
  }
  return total;
}

/** Keeps the loudest stretch of a recording at its own rate, to tell what lies above the audio band. */
export class WideBand {
  rateHz = 0;
  private pending: AudioBlock[] = [];
  private frames = 0;
  private loudest = { power: 0, channels: [] as Float32Array[] };

  add(block: AudioBlock): void {
    if (block.channels.length !== this.pending[0]?.channels.length) [this.pending, this.frames] = [[], 0];
    this.rateHz = block.rateHz;
    this.pending.push(block);
    if ((this.frames += block.channels[0].length) >= STRETCH_FRAMES) this.judge();
  }

  /** A sentence, if the strongest signal is out of a receiver's audio band. */
  describe(): string | undefined {
    if (this.pending.length > 0) this.judge();
    const { channels } = this.loudest;
    if (channels.length === 0) return undefined;
    const power = Array.from(powerSpectrum(channels[0], SPECTRUM_SIZE)).slice(LOWEST_BIN);
    const peak = Math.max(...power);
    const bin = power.indexOf(peak) + LOWEST_BIN;
    const hz = (bin * this.rateHz) / SPECTRUM_SIZE;
    if (hz <= HIGHEST_AUDIO_HZ || !(peak > LEAST_CONTRAST * power.toSorted((a, b) => a - b)[power.length >> 1]))
      return undefined;
    const place = `${Number((hz / 1000).toPrecision(2))} kHz`;
    const [above, below] = channels.length === 2 ? [bin, -bin].map((side) => complexPower(channels, side)) : [1, 1];
    if (Math.max(above, below) < LEAST_ONE_SIDEDNESS * Math.min(above, below))
      return `The strongest signal is at ${place}, above the audio band, as in an I/Q or IF recording. Record the receiver's audio, with the tones below 3.2 kHz.`;
    return (
      `This is an I/Q recording, with its strongest signal ${place} ${above > below ? 'above' : 'below'} the centre. ` +
      'Play it in an SDR program, tune to the signal in USB, and record the audio.'
    );
  }

  private judge(): void {
    const power = this.pending.reduce((sum, { channels }) => sum + powerOf(channels[0]), 0);
    if (power > this.loudest.power) {
      const channels = this.pending[0].channels.map((_, index) =>
        joinSamples(this.pending.map((block) => block.channels[index])),
      );
      this.loudest = { power, channels };
    }
    this.pending = [];
  }
}
