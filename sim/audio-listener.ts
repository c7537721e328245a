/** The output filter of docs/transmitter.md: two RC sections and the coupling capacitor. */
const LOW_PASS_HZ = [7200, 8000];
const HIGH_PASS_HZ = 133;
/** A pin that swings from rail to rail reads ±1. */
const GAIN = 2;
const BLOCK_SAMPLES = 4096;
/** An edge is spread over the sample in which it falls and so many more. */
const EDGE_SPREAD = 3;

export const LISTENER_RATE_HZ = 16_000;

interface Clock {
  readonly clockHz: number;
  readonly cycle: number;
}

interface Pin {
  get(): number;
  onChange(listener: (value: number, cycle: number) => void): unknown;
}

/** Hears a one-bit audio pin through its RC filter, as a sound card would. Sample 0 is at the cycle of its making. */
export class AudioListener {
  private readonly firstCycle: number;
  private readonly samplesPerCycle: number;
  /** How much the pin's level changes from each sample of this block to the next. */
  private readonly changes = new Float64Array(BLOCK_SAMPLES + EDGE_SPREAD);
  private blockStart = 0;
  private level: number;
  private readonly charges: Float64Array;

  /** `hear` gets the samples in order, in blocks that it may keep. */
  constructor(
    private readonly clock: Clock,
    pin: Pin,
    private readonly hear: (samples: Float32Array) => void,
    readonly rateHz = LISTENER_RATE_HZ,
  ) {
    this.firstCycle = clock.cycle;
    this.samplesPerCycle = rateHz / clock.clockHz;
    this.level = pin.get();
    this.charges = new Float64Array(LOW_PASS_HZ.length + 1).fill(this.level);
    pin.onChange((value, cycle) => this.addEdge(value ? 1 : -1, cycle));
  }

  /** Hands over every sample up to the present. */
  flush(): void {
    const end = Math.floor((this.clock.cycle - this.firstCycle) * this.samplesPerCycle);
    while (this.blockStart < end) this.handOver(Math.min(BLOCK_SAMPLES, end - this.blockStart));
  }

  /** A cubic B-spline keeps the edge's exact time, and keeps the pulse rate from folding into the audio. */
  private addEdge(direction: number, cycle: number): void {
    const time = (cycle - this.firstCycle) * this.samplesPerCycle;
    while (time - this.blockStart >= BLOCK_SAMPLES) this.handOver(BLOCK_SAMPLES);
    const index = (time - this.blockStart) | 0;
    const late = time - this.blockStart - index;
    const early = 1 - late;
    const first = (early * early * early) / 6;
    const second = 2 / 3 - late * late * (1 - late / 2);
    const last = (late * late * late) / 6;
    const { changes } = this;
    changes[index] += direction * first;
    changes[index + 1] += direction * second;
    changes[index + 2] += direction * (1 - first - second - last);
    changes[index + 3] += direction * last;
  }

  private handOver(count: number): void {
    const { changes, charges } = this;
    const [firstShare, secondShare, couplingShare] = [...LOW_PASS_HZ, HIGH_PASS_HZ].map(
      (cornerHz) => 1 - Math.exp((-2 * Math.PI * cornerHz) / this.rateHz),
    );
    const samples = new Float32Array(count);
    for (let index = 0; index < count; index++) {
      this.level += changes[index];
      charges[0] += firstShare * (this.level - charges[0]);
      charges[1] += secondShare * (charges[0] - charges[1]);
      charges[2] += couplingShare * (charges[1] - charges[2]);
      samples[index] = GAIN * (charges[1] - charges[2]);
    }
    changes.copyWithin(0, count).fill(0, changes.length - count);
    this.blockStart += count;
    this.hear(samples);
  }
}
