// How well a recording fits start-stop characters at given tones and speed. It measures, and copies no text.

import type { ToneSums } from './tones.js';

const STEPS_PER_BIT = 16;
export const BAUDOT_BITS = 5;
/** Characters fit pure noise a little too. This charge on the energy at the wrong tone cancels that gain. */
const UNEXPLAINED_CHARGE = 1.5;

export interface Framing {
  readonly mark: ToneSums;
  readonly space: ToneSums;
  readonly baud: number;
  /** Between the start bit and the stop bit. */
  readonly dataBits: number;
  /** 1 when each bit of each character has all its energy at one tone. Noise gives about 0.6. */
  readonly quality: number;
  /** The power that the characters account for beyond either tone held steady, less a charge for what they leave. */
  readonly evidence: number;
  /** The power at each bit's own tone, with strong characters counting most. It falls when the bits' edges are off. */
  readonly bitPower: number;
  readonly characters: number;
  /** The first sample of each character. */
  readonly starts: readonly number[];
  /** The first sample of every bit that was taken as mark, and as space. */
  readonly markBits: readonly number[];
  readonly spaceBits: readonly number[];
}

function sumOf(steps: readonly number[], value: (step: number) => number): number {
  let sum = 0;
  for (const step of steps) sum += value(step);
  return sum;
}

/** What a character that starts at `step` explains: a space, bits of either kind and a mark. */
function frameGain(lead: Float64Array, step: number, dataBits: number): number {
  let gain = lead[step + (dataBits + 1) * STEPS_PER_BIT] - lead[step];
  for (let bit = 1; bit <= dataBits; bit++) gain += Math.abs(lead[step + bit * STEPS_PER_BIT]);
  return gain * STEPS_PER_BIT;
}

// Idle time follows a stop bit, so the bit-long stretch that ends there is all mark.
function idleGain(lead: Float64Array, step: number): number {
  return lead[Math.max(0, step + 1 - STEPS_PER_BIT)];
}

/** Where the characters start, in the division of the time into characters and idle that explains the most. */
function frameStarts(lead: Float64Array, dataBits: number): number[] {
  const frameSteps = (dataBits + 2) * STEPS_PER_BIT;
  const best = new Float64Array(lead.length);
  const ends = new Uint8Array(lead.length);
  for (let step = 1; step < lead.length; step++) {
    const start = step - frameSteps;
    const idle = best[step - 1] + idleGain(lead, step - 1);
    const framed = start < 0 ? -Infinity : best[start] + frameGain(lead, start, dataBits);
    best[step] = Math.max(idle, framed);
    ends[step] = Number(framed > idle);
  }
  const starts: number[] = [];
  for (let step = lead.length - 1; step > 0; step -= ends[step] ? frameSteps : 1) {
    if (ends[step]) starts.push(step - frameSteps);
  }
  return starts;
}

export function fitFraming(mark: ToneSums, space: ToneSums, baud: number, dataBits: number = BAUDOT_BITS): Framing {
  const stepsOfFrame = Array.from({ length: (dataBits + 2) * STEPS_PER_BIT }, (_, step) => step);
  const bitsOfFrame = stepsOfFrame.filter((step) => step % STEPS_PER_BIT === 0);
  const bitsOf = (start: number): number[] => bitsOfFrame.map((offset) => start + offset);
  const samplesPerStep = mark.rateHz / baud / STEPS_PER_BIT;
  const sampleAt = (step: number): number => Math.floor(step * samplesPerStep);
  const steps = Math.max(0, Math.floor(mark.samples.length / samplesPerStep) - STEPS_PER_BIT);
  // Over the bit that starts at each step: mark's energy less space's, and the two together.
  const [lead, total] = [new Float64Array(steps), new Float64Array(steps)];
  for (let step = 0; step < steps; step++) {
    const from = sampleAt(step);
    const to = sampleAt(step + STEPS_PER_BIT);
    const atSpace = space.energy(from, to);
    lead[step] = mark.energy(from, to) - atSpace;
    total[step] = lead[step] + 2 * atSpace;
  }

  const starts = frameStarts(lead, dataBits);
  const bits = starts.flatMap(bitsOf);
  const explained = sumOf(starts, (start) => frameGain(lead, start, dataBits));
  const energy = sumOf(bits, (step) => total[step] * STEPS_PER_BIT) + Number.MIN_VALUE;
  const asIdle = sumOf(starts, (start) => sumOf(stepsOfFrame, (step) => idleGain(lead, start + step)));
  const ownEnergy = (start: number): number => sumOf(bitsOf(start), (step) => total[step] + Math.abs(lead[step]));
  const asSteady = lead.reduce((sum, value) => sum + value, 0);
  return {
    mark,
    space,
    baud,
    dataBits,
    quality: explained / energy,
    evidence: (explained - asIdle + asSteady - Math.abs(asSteady) - UNEXPLAINED_CHARGE * (energy - explained)) * baud,
    bitPower: (sumOf(starts, (start) => ownEnergy(start) ** 2) / sumOf(starts, ownEnergy)) * baud ** 2,
    characters: starts.length,
    starts: starts.map(sampleAt),
    markBits: bits.filter((step) => lead[step] > 0).map(sampleAt),
    spaceBits: bits.filter((step) => lead[step] <= 0).map(sampleAt),
  };
}
