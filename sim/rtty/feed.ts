import { cycles } from '../../src/language/hdl/index.js';
import { SAMPLE_FULL_SCALE, SAMPLE_RATE_HZ } from '../../src/parts/audio-sample.js';
import type { Process, Signal } from '../../src/language/simulator/index.js';

const ONE_CYCLE = cycles(1);

interface SampleInputs {
  readonly clockHz: number;
  readonly io: { readonly sample?: Signal; readonly strobe?: Signal };
}

/** Stands in for the converter on the ports `sample` and `strobe`, at the converter's own pace. */
export class SampleFeeder {
  constructor(private readonly sim: SampleInputs) {}

  /** Full scale is ±1. `afterEach` is called when the circuit has had all of a sample's time. */
  *feed(samples: Iterable<number>, afterEach?: () => void): Process<void> {
    const [sample, strobe] = [this.sim.io.sample!, this.sim.io.strobe!];
    const rest = cycles(Math.round(this.sim.clockHz / SAMPLE_RATE_HZ) - 1);
    for (const value of samples) {
      const steps = Math.round(value * SAMPLE_FULL_SCALE);
      sample.set(Math.max(-SAMPLE_FULL_SCALE, Math.min(SAMPLE_FULL_SCALE - 1, steps)));
      strobe.set(1);
      yield ONE_CYCLE;
      strobe.set(0);
      yield rest;
      afterEach?.();
    }
  }
}
