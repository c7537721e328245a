// Audio for the bench's receiver: a made signal, or a recording.
import type { AudioBlock } from '../../sim/audio/audio-block.js';
import { clearestChannel, evenBlocks, levelled } from '../../sim/audio/condition.js';
import { BaudotEncoder } from '../../sim/baudot-encoder.js';
import { throughChannel } from '../../sim/radio/channel.js';
import { rttySignal } from '../../sim/radio/rtty-signal.js';
import { outOfReach } from '../../sim/rtty/hints.js';
import { Survey } from '../../sim/rtty/survey.js';
import { findTuning, type Tuning } from '../../sim/rtty/tuning.js';
import { SAMPLE_RATE_HZ } from '../../src/parts/audio-sample.js';

const CALL = 'RYRYRY CQ CQ DE N0CALL N0CALL PSE K\n';
const SNR_DB = 3;
const BLOCK_SECONDS = 1;
const NEAR_HZ = 25;

export function madeSignal({ mark, space, baud }: Tuning): Float32Array {
  const signal = rttySignal([...new BaudotEncoder().encode(CALL)], { markHz: mark, spaceHz: space, baud });
  return throughChannel(signal, { snrDb: SNR_DB, seed: Date.now() % 1000 });
}

export interface Prepared {
  readonly blocks: Float32Array[];
  /** The settings that the signal needs, if they are not the present ones. */
  readonly tuning?: Tuning;
  readonly problem?: string;
}

/** Does what `markspace sim rtty` does: it takes the channel with the tones, sets the level, and measures the signal. */
export async function prepared(audio: AudioBlock, set: Tuning): Promise<Prepared> {
  const survey = new Survey();
  async function* whole(): AsyncGenerator<AudioBlock> {
    for (let at = 0; at < audio.channels[0].length; at += audio.rateHz)
      yield { ...audio, channels: audio.channels.map((samples) => samples.subarray(at, at + audio.rateHz)) };
  }
  async function* surveyed(): AsyncGenerator<AudioBlock> {
    for await (const block of evenBlocks(whole(), SAMPLE_RATE_HZ, BLOCK_SECONDS)) {
      survey.add(block);
      yield block;
    }
  }
  const blocks: Float32Array[] = [];
  for await (const block of levelled(clearestChannel(surveyed(), [set.mark, set.space]))) blocks.push(block);
  const found = findTuning(survey.findings().excerpts, SAMPLE_RATE_HZ, set);
  if (!found) return { blocks, problem: 'No RTTY signal was found in it.' };
  const isSet =
    Math.max(Math.abs(found.mark - set.mark), Math.abs(found.space - set.space)) < NEAR_HZ && found.baud === set.baud;
  const problem = outOfReach(found);
  return { blocks, problem, tuning: isSet || problem ? undefined : found };
}
