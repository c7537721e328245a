import { statSync } from 'node:fs';
import { SAMPLE_RATE_HZ } from '../../src/parts/audio-sample.js';
import { InputError } from '../../src/support/errors.js';
import type { AudioBlock } from '../audio/audio-block.js';
import { clearestChannel, evenBlocks, levelled } from '../audio/condition.js';
import { readAudio, STANDARD_INPUT } from '../audio/read-audio.js';
import { collectGarbage } from '../collect-garbage.js';
import { EXCERPT_BLOCKS, Survey } from './survey.js';

const BLOCK_SECONDS = 1;
/** Blocks live too long for V8's small collections, and it lets some 30 MB of spent ones pile up before a full one. */
const BLOCKS_BETWEEN_COLLECTIONS = 30;

function isFile(path: string): boolean {
  try {
    return path !== STANDARD_INPUT && statSync(path).isFile();
  } catch {
    // Reading it will give the reason.
    return false;
  }
}

/** Audio from a file or a pipe, on its way to the terminal. Only a few seconds of it are in memory at a time. */
export class Recording {
  /** Of all that `lookAhead` or `samples` has read. */
  readonly survey = new Survey();
  private readonly blocks: AsyncGenerator<AudioBlock>;
  private readonly readAhead: AudioBlock[] = [];
  private isSurveyed = false;
  private tonesHz: readonly number[] = [];

  constructor(private readonly path: string) {
    this.blocks = this.open();
  }

  /** Surveys a file to its end. A pipe cannot be read twice and may never end, so only its start is surveyed. */
  async lookAhead(): Promise<void> {
    if (isFile(this.path)) {
      for await (const block of this.open()) this.survey.add(block);
      this.isSurveyed = true;
      return;
    }
    while (this.readAhead.length < EXCERPT_BLOCKS) {
      const { value, done } = await this.blocks.next();
      if (done) return;
      this.survey.add(value);
      this.readAhead.push(value);
    }
  }

  /** From the start: the channel that has the tones, at the gateware's sample rate and at a steady level. */
  samples(tonesHz: readonly number[]): AsyncGenerator<Float32Array> {
    this.tonesHz = tonesHz;
    return levelled(clearestChannel(this.surveyed(), tonesHz));
  }

  private async *surveyed(): AsyncGenerator<AudioBlock> {
    yield* this.readAhead.splice(0);
    for await (const block of this.blocks) {
      if (!this.isSurveyed) this.survey.add(block);
      yield block;
    }
  }

  private async *decoded(): AsyncGenerator<AudioBlock> {
    for await (const block of readAudio(this.path)) {
      if (!this.isSurveyed) this.survey.wideBand.add(block);
      const highest = Math.max(0, ...this.tonesHz);
      if (2 * highest >= block.rateHz) {
        throw new InputError(
          `${this.path} has ${block.rateHz} samples a second, too few for a tone of ${highest} Hz. ` +
            'Use --tune to find its tones, or record at 8000 or more.',
        );
      }
      yield block;
    }
  }

  private async *open(): AsyncGenerator<AudioBlock> {
    let count = 0;
    for await (const block of evenBlocks(this.decoded(), SAMPLE_RATE_HZ, BLOCK_SECONDS)) {
      yield block;
      if (++count % BLOCKS_BETWEEN_COLLECTIONS === 0) collectGarbage();
    }
  }
}
