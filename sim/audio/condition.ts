// What an operator does between a recording and a terminal: pick the side with the signal, and set the level.

import type { AudioBlock } from './audio-block.js';
import { powerSpectrum } from './fft.js';
import { joinSamples, Resampler } from './resampler.js';

const SPECTRUM_SIZE = 256;
const TONE_WIDTH_HZ = 50;
/** How much better another channel has to be before it is taken, so that two copies of one signal do not alternate. */
const CHANGE_RATIO = 1.3;
const SCORE_MEMORY = 0.8;

/** The share of a block's samples, at each extreme, that may be clicks. */
const OUTLIERS = 0.05;
const TARGET_LEVEL = 0.35;
/** Below this level is the rounding noise of 16-bit silence, which is not worth raising further. */
const LOWEST_LEVEL = 2e-4;
/** Per block: slow enough to leave fading as it is. */
const LEVEL_DECAY = 0.8;

async function* resampled(blocks: AsyncIterable<AudioBlock>, rateHz: number): AsyncGenerator<Float32Array[]> {
  let resamplers: Resampler[] = [];
  let fromHz = 0;
  for await (const block of blocks) {
    // Files that were joined end to end may change their rate.
    if (block.rateHz !== fromHz || block.channels.length !== resamplers.length) {
      fromHz = block.rateHz;
      resamplers = block.channels.map(() => new Resampler(fromHz, rateHz));
    }
    yield block.channels.map((samples, channel) => resamplers[channel].push(samples));
  }
  yield resamplers.map((resampler) => resampler.finish());
}

/** Every channel at `rateHz`, in blocks of `seconds`. The last block may be shorter. */
export async function* evenBlocks(
  blocks: AsyncIterable<AudioBlock>,
  rateHz: number,
  seconds: number,
): AsyncGenerator<AudioBlock> {
  const length = Math.round(rateHz * seconds);
  let pending: Float32Array[] = [];
  for await (const channels of resampled(blocks, rateHz)) {
    pending = channels.map((samples, channel) =>
      joinSamples([pending[channel] ?? pending[0] ?? new Float32Array(), samples]),
    );
    while (pending[0]?.length >= length) {
      yield { rateHz, channels: pending.map((samples) => samples.subarray(0, length)) };
      pending = pending.map((samples) => samples.subarray(length));
    }
  }
  if (pending[0]?.length > 0) yield { rateHz, channels: pending };
}

/** The share of the power above the hum that lies at the tones. */
function shareAtTones(samples: Float32Array, rateHz: number, tonesHz: readonly number[]): number {
  const humBins = 4;
  let [atTones, total] = [0, Number.MIN_VALUE];
  powerSpectrum(samples, SPECTRUM_SIZE).forEach((power, bin) => {
    if (bin >= humBins) total += power;
    if (tonesHz.some((hz) => Math.abs((bin * rateHz) / SPECTRUM_SIZE - hz) < TONE_WIDTH_HZ)) atTones += power;
  });
  return atTones / total;
}

/** The channel in which the tones are clearest. A mix would add the other side's noise, or cancel an inverted copy. */
export async function* clearestChannel(
  blocks: AsyncIterable<AudioBlock>,
  tonesHz: readonly number[],
): AsyncGenerator<Float32Array> {
  let scores: number[] = [];
  let chosen = 0;
  for await (const { rateHz, channels } of blocks) {
    if (channels.length === 1) {
      yield channels[0];
      continue;
    }
    scores = channels.map(
      (samples, index) => (scores[index] ?? 0) * SCORE_MEMORY + shareAtTones(samples, rateHz, tonesHz),
    );
    const best = Math.max(...scores);
    if (best > CHANGE_RATIO * (scores[chosen] ?? -1)) chosen = scores.indexOf(best);
    yield channels[chosen];
  }
}

export interface Centred {
  readonly samples: Float32Array;
  /** About the peak of a tone, or 1.6 times the RMS of noise. */
  readonly level: number;
}

/** Takes the offset away and measures what is left. Neither figure is moved by a click. */
export function centre(samples: Float32Array): Centred {
  const sorted = samples.toSorted();
  const outliers = Math.floor(sorted.length * OUTLIERS);
  const [low, high] = [sorted[outliers], sorted[sorted.length - 1 - outliers]];
  const offset = sorted.reduce((sum, sample) => sum + Math.min(high, Math.max(low, sample)), 0) / sorted.length;
  return { samples: samples.map((sample) => sample - offset), level: (high - low) / 2 };
}

/** Brings blocks to a steady level within ±1. It looks one block ahead, so the start of a signal is not overdriven. */
export async function* levelled(blocks: AsyncIterable<Float32Array>): AsyncGenerator<Float32Array> {
  let held: Centred | undefined;
  let level = LOWEST_LEVEL;
  const release = ({ samples, level: own }: Centred, coming: number): Float32Array => {
    const from = Math.max(level, own);
    level = Math.max(own, coming, from * LEVEL_DECAY, LOWEST_LEVEL);
    const slope = (level - from) / samples.length;
    return samples.map((sample, index) => Math.max(-1, Math.min(1, (sample * TARGET_LEVEL) / (from + slope * index))));
  };
  for await (const block of blocks) {
    const next = centre(block);
    if (held) yield release(held, next.level);
    held = next;
  }
  if (held) yield release(held, 0);
}
