import type { AudioBlock } from '../audio/audio-block.js';
import { centre } from '../audio/condition.js';
import { joinSamples } from '../audio/resampler.js';
import { WideBand } from '../audio/wide-band.js';
import { strongestTones } from './tones.js';

export const EXCERPT_BLOCKS = 20;

interface Excerpt {
  readonly samples: Float32Array;
  /** Of its second tone: a carrier has only one. */
  readonly contrast: number;
}

/** Keeps, for each channel of a recording of any length, the stretch that looks most like two tones. */
export class Survey {
  /** Takes the audio before its rate is changed. */
  readonly wideBand = new WideBand();
  private recent: AudioBlock[] = [];
  private unjudged = 0;
  private readonly best: Excerpt[] = [];
  private loudest = 0;

  add(block: AudioBlock): void {
    this.recent = [...this.recent.slice(1 - EXCERPT_BLOCKS), block];
    if (++this.unjudged === EXCERPT_BLOCKS) this.judge();
  }

  /** The excerpts, likeliest first, and the highest level that any stretch had. */
  findings(): { excerpts: Float32Array[]; level: number } {
    if (this.unjudged > 0) this.judge();
    const ranked = this.best.toSorted((a, b) => b.contrast - a.contrast);
    return { excerpts: ranked.map(({ samples }) => samples), level: this.loudest };
  }

  private judge(): void {
    this.unjudged = 0;
    const { rateHz, channels } = this.recent.at(-1)!;
    for (let channel = 0; channel < channels.length; channel++) {
      const pieces = this.recent.map((block) => centre(block.channels[channel] ?? block.channels[0]));
      const samples = joinSamples(pieces.map((piece) => piece.samples));
      const contrast = strongestTones(samples, rateHz)[1]?.contrast ?? 0;
      this.loudest = Math.max(this.loudest, ...pieces.map(({ level }) => level));
      if (contrast > (this.best[channel]?.contrast ?? -1)) this.best[channel] = { samples, contrast };
    }
  }
}
