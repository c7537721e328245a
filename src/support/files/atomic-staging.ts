import { randomUUID } from 'node:crypto';
import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
} from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { InputError } from '../errors.js';
import { writing } from './atomic-errors.js';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Writes a file's contents to an open descriptor. */
export type Filler = (descriptor: number) => void;

interface Destination {
  /** With symbolic links followed, so that a link stays a link. */
  readonly path: string;
  readonly mode?: number;
  /** A device, pipe or folder, which must never be renamed over. */
  readonly isSpecial: boolean;
}

export function destinationOf(path: string): Destination {
  if (path === '' || path.endsWith('/') || path.endsWith(sep)) {
    throw new InputError(`Cannot write "${path}": it has no file name. Give the name of a file.`);
  }
  const existing = statSync(path, { throwIfNoEntry: false });
  if (!existing) return { path, isSpecial: false };
  // Opening a folder to write always fails, and gives the system's own error.
  if (existing.isDirectory()) closeSync(openSync(path, 'w'));
  accessSync(path, constants.W_OK);
  if (!existing.isFile()) return { path, isSpecial: true };
  return { path: realpathSync(path), mode: existing.mode, isSpecial: false };
}

export function partialNameIn(folder: string): string {
  return join(folder, `.markspace-${randomUUID()}.part`);
}

let holds = 0;

function release(): void {
  for (const signal of STOP_SIGNALS) process.off(signal, stopLate);
}

function stopLate(signal: NodeJS.Signals): void {
  release();
  if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
}

/** Puts off Ctrl-C until the running synchronous code has ended. */
function holdSignals(): void {
  if (holds++ === 0) for (const signal of STOP_SIGNALS) process.on(signal, stopLate);
  // A waiting signal is delivered when the event loop polls, which is certain only between two immediates.
  setImmediate(() => setImmediate(() => --holds === 0 && release()));
}

function fill(path: string, filler: Filler, mode?: number): void {
  const descriptor = openSync(path, 'w');
  try {
    if (mode !== undefined) fchmodSync(descriptor, mode);
    filler(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** Writes every file beside its place, and only then removes `obsolete` and moves the new files in. */
export function stageAndSwap(files: ReadonlyMap<string, Filler>, obsolete: readonly string[] = []): void {
  const staged: { path: string; partial: string; destination: string }[] = [];
  try {
    for (const [path, filler] of files) {
      writing(path, () => {
        const destination = destinationOf(path);
        if (destination.isSpecial) return fill(path, filler);
        holdSignals();
        const partial = partialNameIn(dirname(destination.path));
        closeSync(openSync(partial, 'wx'));
        staged.push({ path, partial, destination: destination.path });
        fill(partial, filler, destination.mode);
      });
    }
    for (const path of obsolete) writing(path, () => rmSync(path, { force: true }));
    for (const { path, partial, destination } of staged) writing(path, () => renameSync(partial, destination));
  } catch (error) {
    for (const { partial } of staged) rmSync(partial, { force: true });
    throw error;
  }
}
