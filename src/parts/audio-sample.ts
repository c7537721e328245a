import { bit, input, outputRegister, signed } from '../language/hdl/index.js';

export const SAMPLE_RATE_HZ = 8000;
export const SAMPLE = signed(12);
export const SAMPLE_FULL_SCALE = 2 ** (SAMPLE.width - 1);

/** Ports that take audio in. `strobe` is high for one cycle with each new sample, which holds until the next. */
export const sampleInputs = { sample: input(SAMPLE), strobe: input(bit) };

/** Ports that give audio out, with the same timing. */
export const sampleOutputs = { sample: outputRegister(SAMPLE), strobe: outputRegister(bit) };

/** A frequency in radians per sample. */
export function radiansPerSample(hz: number): number {
  return (2 * Math.PI * hz) / SAMPLE_RATE_HZ;
}
