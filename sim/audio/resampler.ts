/** Half the filter's length, in samples at the lower rate. It is flat to 0.4 of that rate and 70 dB down from 0.6. */
const REACH = 14;
/** How finely an output sample's place is resolved, per sample at the lower rate. */
const PHASES = 1024;

function blackmanSinc(distance: number): number {
  if (Math.abs(distance) >= REACH) return 0;
  const angle = Math.PI * distance;
  const window = 0.42 + 0.5 * Math.cos(angle / REACH) + 0.08 * Math.cos((2 * angle) / REACH);
  return distance === 0 ? 1 : (window * Math.sin(angle)) / angle;
}

export function joinSamples(pieces: readonly Float32Array[]): Float32Array {
  const joined = new Float32Array(pieces.reduce((length, piece) => length + piece.length, 0));
  let offset = 0;
  for (const piece of pieces) {
    joined.set(piece, offset);
    offset += piece.length;
  }
  return joined;
}

/** Changes the rate of a stream of samples, by any ratio, with no delay. */
export class Resampler {
  private readonly reach: number;
  private readonly kernels: Float32Array[];
  private pending: Float32Array;
  /** Where the next output's filter starts in `pending`, in units of 1 / `toHz` of an input sample. */
  private position = 0;

  constructor(
    private readonly fromHz: number,
    private readonly toHz: number,
  ) {
    const scale = Math.min(1, toHz / fromHz);
    const phases = Math.ceil(PHASES * scale);
    this.reach = Math.ceil(REACH / scale);
    this.pending = new Float32Array(this.reach - 1);
    this.kernels = Array.from({ length: fromHz === toHz ? 0 : phases }, (_, phase) =>
      new Float32Array(2 * this.reach).map(
        (_zero, tap) => scale * blackmanSinc((tap - this.reach + 1 - phase / phases) * scale),
      ),
    );
  }

  /** Gives the output that these samples complete. */
  push(samples: Float32Array): Float32Array {
    const { fromHz, toHz, kernels } = this;
    if (fromHz === toHz) return samples;
    const input = joinSamples([this.pending, samples]);
    const taps = 2 * this.reach;
    const end = (input.length - taps + 1) * toHz;
    const output = new Float32Array(Math.max(0, Math.ceil((end - this.position) / fromHz)));
    for (let index = 0; index < output.length; index++, this.position += fromHz) {
      const start = Math.floor(this.position / toHz);
      const kernel = kernels[Math.floor(((this.position - start * toHz) * kernels.length) / toHz)];
      let sum = 0;
      for (let tap = 0; tap < taps; tap++) sum += kernel[tap] * input[start + tap];
      output[index] = sum;
    }
    const used = Math.floor(this.position / toHz);
    this.pending = input.slice(used);
    this.position -= used * toHz;
    return output;
  }

  /** Gives the rest of the output, as if silence followed. */
  finish(): Float32Array {
    return this.push(new Float32Array(this.fromHz === this.toHz ? 0 : this.reach));
  }
}

export function resample(samples: Float32Array, fromHz: number, toHz: number): Float32Array {
  const resampler = new Resampler(fromHz, toHz);
  return joinSamples([resampler.push(samples), resampler.finish()]);
}
