import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { encodeWav } from '../sim/audio/wav-writer.js';
import { BaudotEncoder } from '../sim/baudot-encoder.js';
import { rttySignal, USUAL_SENDER } from '../sim/radio/rtty-signal.js';
import { PACKAGE_ROOT } from '../src/support/files/package.js';

const MARKSPACE = join(PACKAGE_ROOT, 'bin', 'markspace.js');
const LINE = 'CQ CQ DE N0CALL THE QUICK BROWN FOX JUMPS OVER THE LAZY DOG 1234567890 ';
const USUAL_CHARACTERS = 500;
const USUAL_SECONDS = 60;

/** A `markspace sim` on an input of the usual size times `scale`. */
export interface SimCommand {
  readonly design: string;
  readonly timesFaster: number;
  describe(scale: number): string;
  /** Writes the input into the folder, and gives Node's arguments. */
  prepare(folder: string, scale: number): string[];
}

const textOf = (length: number): string => ''.padEnd(length, LINE);

function onText(design: string): SimCommand {
  return {
    design,
    timesFaster: 20,
    describe: (scale) => `sim ${design} on ${USUAL_CHARACTERS * scale} characters`,
    prepare(folder, scale) {
      const path = join(folder, `text-${scale}.txt`);
      writeFileSync(path, textOf(USUAL_CHARACTERS * scale));
      return [MARKSPACE, 'sim', design, path];
    },
  };
}

const onAudio: SimCommand = {
  design: 'rtty',
  timesFaster: 5,
  describe: (scale) => `sim rtty on ${USUAL_SECONDS * scale} s of audio`,
  prepare(folder, scale) {
    const { baud, rateHz } = USUAL_SENDER;
    const seconds = USUAL_SECONDS * scale;
    // No character is shorter than seven bits, so this is text enough.
    const codes = [...new BaudotEncoder().encode(textOf((seconds * baud) / 7))];
    const path = join(folder, `audio-${scale}.wav`);
    writeFileSync(path, encodeWav(rttySignal(codes).subarray(0, seconds * rateHz), rateHz));
    return [MARKSPACE, 'sim', 'rtty', path];
  },
};

export const SIM_COMMANDS: readonly SimCommand[] = [onText('bas2'), onText('hell'), onText('keyer'), onAudio];
