import { existsSync } from 'node:fs';
import { join } from 'node:path';

export function sine(hz, amplitude, seconds, rateHz = 8000) {
  const length = Math.round(seconds * rateHz);
  return Float32Array.from({ length }, (_, index) => amplitude * Math.sin((2 * Math.PI * hz * index) / rateHz));
}

export function rms(samples) {
  return Math.sqrt(samples.reduce((sum, sample) => sum + sample * sample, 0) / samples.length);
}

export async function collect(items) {
  const all = [];
  for await (const item of items) all.push(item);
  return all;
}

/** The path of a recording in the folder MARKSPACE_RECORDINGS. With MARKSPACE_NO_SKIPS set, a missing one fails. */
export function recording(name) {
  const folder = process.env.MARKSPACE_RECORDINGS;
  if (folder && existsSync(join(folder, name))) return join(folder, name);
  if (process.env.MARKSPACE_NO_SKIPS) throw new Error(`Set MARKSPACE_RECORDINGS to the folder that holds ${name}.`);
  return undefined;
}
