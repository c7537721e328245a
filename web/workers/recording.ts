// A recording for the bench's receiver.
import type { AudioBlock } from '../../sim/audio/audio-block.js';
import { clearestChannel, evenBlocks, levelled } from '../../sim/audio/condition.js';
import { outOfReach } from '../../sim/rtty/hints.js';
import { Survey } from '../../sim/rtty/survey.js';
import { strongestPitch } from '../../sim/rtty/tones.js';
import { findTuning, type Tuning } from '../../sim/rtty/tuning.js';
import type { SettingValue } from '../../src/fpga/design/index.js';
import { SAMPLE_RATE_HZ } from '../../src/parts/audio-sample.js';
import { PITCH, type Mode } from '../../src/radio/station/live-settings.js';

const BLOCK_SECONDS = 1;
const NEAR_HZ = 25;

/** What the receiver is set to. `tone` is for Morse and Hell. */
export interface Dial {
  readonly mode: Mode;
  readonly rtty: Tuning;
  readonly tone: number;
}

/** The settings that a signal needs, and a sentence that says so. */
export interface Offer {
  readonly settings: Readonly<Record<string, SettingValue>>;
  readonly text: string;
}

interface Findings {
  /** Absent if the present settings will do. */
  readonly offer?: Offer;
  readonly problem?: string;
}

function findRtty(excerpts: Float32Array[], set: Tuning): Findings {
  const found = findTuning(excerpts, SAMPLE_RATE_HZ, set);
  if (!found) return { problem: 'No RTTY signal was found in it. For Morse or Hell, use station in that mode.' };
  const { mark, space, baud } = found;
  const isSet = Math.max(Math.abs(mark - set.mark), Math.abs(space - set.space)) < NEAR_HZ && baud === set.baud;
  const problem = outOfReach(found);
  if (isSet || problem) return { problem };
  const text = `The signal has mark at ${mark} Hz and space at ${space} Hz, at ${baud} Bd.`;
  return { offer: { settings: { mode: 'rtty', mark, space, baud, reverse: false }, text } };
}

function findTone(excerpts: Float32Array[], { mode, tone: set }: Dial): Findings {
  const tone = strongestPitch(excerpts, SAMPLE_RATE_HZ, PITCH.most);
  if (tone === undefined) return { problem: `No tone from ${PITCH.least} to ${PITCH.most} Hz was found in it.` };
  if (Math.abs(tone - set) < NEAR_HZ) return {};
  return { offer: { settings: { mode, tone }, text: `The strongest signal is at ${tone} Hz.` } };
}

/** Does what `markspace sim` does: it takes the channel with the tones, sets the level, and measures the signal. */
export async function prepared(audio: AudioBlock, dial: Dial): Promise<Findings & { blocks: Float32Array[] }> {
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
  const tones = dial.mode === 'rtty' ? [dial.rtty.mark, dial.rtty.space] : [dial.tone];
  for await (const block of levelled(clearestChannel(surveyed(), tones))) blocks.push(block);
  const { excerpts } = survey.findings();
  return { blocks, ...(dial.mode === 'rtty' ? findRtty(excerpts, dial.rtty) : findTone(excerpts, dial)) };
}
