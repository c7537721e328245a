// A file that holds the configuration flash from address 0, as a programmer reads it out.
import { readFileSync, statSync } from 'node:fs';
import type { Outputs } from '../../src/cli/sim-outputs.js';
import { InputError } from '../../src/support/errors.js';
import { WholeFile } from '../../src/support/files/atomic.js';
import { blankFlash } from '../flash-chip.js';

/** All that three bytes of address reach. */
const LARGEST_BYTES = 2 ** 24;

function contentsOf(path: string): Buffer | undefined {
  try {
    const found = statSync(path, { throwIfNoEntry: false });
    if (found && !found.isFile()) throw new Error('it is not a file');
    if (found && found.size > LARGEST_BYTES) throw new Error('it is larger than any flash, which has up to 16 MiB');
    return found && readFileSync(path);
  } catch (error) {
    const reason = (error as Error).message.replace(/^E[A-Z]+: ([^,]*).*/, '$1');
    throw new InputError(`Cannot use ${path} as the flash: ${reason}. Give another name, such as flash.bin.`);
  }
}

/** The flash's memory. The file is written at the end, if it was missing or the memory has changed. */
export function openFlash(outputs: Outputs, path: string): Uint8Array {
  const stored = contentsOf(path);
  const memory = blankFlash(stored?.length);
  memory.set(stored ?? []);
  const before = stored && Buffer.from(memory);
  outputs.open(path, 'bin', () => {
    const file = new WholeFile(path);
    const commit = (): void => {
      if (before?.equals(memory)) return;
      file.write(memory);
      file.commit();
    };
    return { commit, discard: () => file.discard() };
  });
  return memory;
}
