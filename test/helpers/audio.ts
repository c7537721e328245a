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

/** The path of a recording in the folder MARKSPACE_RECORDINGS. One that the folder lacks is an error. */
export function recording(name) {
  const folder = process.env.MARKSPACE_RECORDINGS;
  if (folder && !existsSync(join(folder, name))) throw new Error(`MARKSPACE_RECORDINGS has no ${name}.`);
  return folder ? join(folder, name) : undefined;
}

export const decibels = (ratio) => 20 * Math.log10(ratio);

/** The amplitude of the sine at `hz` that fits the samples best, and the RMS of what it leaves. */
export function fitTone(samples, hz, rateHz = 8000) {
  const [cos, sin] = [Math.cos, Math.sin].map((wave) =>
    Array.from(samples, (_, index) => wave((2 * Math.PI * hz * index) / rateHz)),
  );
  const dot = (one, other) => one.reduce((sum, value, index) => sum + value * other[index], 0);
  const [cc, ss, cs, xc, xs] = [dot(cos, cos), dot(sin, sin), dot(cos, sin), dot(cos, samples), dot(sin, samples)];
  const [a, b] = [xc * ss - xs * cs, xs * cc - xc * cs].map((part) => part / (cc * ss - cs * cs));
  const rest = rms(Array.from(samples, (sample, index) => sample - a * cos[index] - b * sin[index]));
  return { amplitude: Math.hypot(a, b), rest };
}
