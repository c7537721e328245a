import { resolve } from 'node:path';
import { SAMPLE_RATE_HZ } from '../../src/parts/audio-sample.js';
import { InputError } from '../../src/support/errors.js';
import { Recording } from '../rtty/recording.js';
import { parseScript, type Action, type Warn } from '../script.js';
import type { StationOperator } from './operator.js';
import { stationVerbs, type Surroundings } from './verbs.js';

/** A script's audio is read before it starts, so that a bad file is named at once. */
const MOST_AUDIO_MINUTES = 30;

interface Script {
  readonly play: Action<StationOperator>;
  /** The paths of the files that it reads. */
  readonly audioFiles: readonly string[];
}

/** Checks a script and reads its audio. `name` is for errors, and the names of audio files start from `folder`. */
export async function loadScript(
  text: string,
  { name, folder, settings }: { name: string; folder: string; settings: Surroundings['settings'] },
): Promise<Script> {
  const audio = new Map<string, Float32Array[] | InputError>();
  const audioOf = (file: string): Float32Array[] => {
    const path = resolve(folder, file);
    const blocks = audio.get(path) ?? [];
    if (blocks instanceof InputError) throw blocks;
    audio.set(path, blocks);
    return blocks;
  };
  const parse = (report?: Warn): Script['play'] => parseScript(text, name, stationVerbs({ settings, audioOf }), report);
  const play = parse();

  let samplesLeft = MOST_AUDIO_MINUTES * 60 * SAMPLE_RATE_HZ;
  for (const [path, blocks] of audio as Map<string, Float32Array[]>) {
    try {
      for await (const block of new Recording(path).samples([settings.mark, settings.space])) {
        if ((samplesLeft -= block.length) < 0) {
          throw new InputError(`A script takes ${MOST_AUDIO_MINUTES} minutes of audio. Cut it, or use sim rtty.`);
        }
        blocks.push(block);
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      // Parsing again gives the error its line.
      audio.set(path, error);
      parse(() => {});
    }
  }
  return { play, audioFiles: [...audio.keys()] };
}
