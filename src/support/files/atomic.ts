import { closeSync, mkdirSync, openSync, readSync, unlinkSync, writeFileSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { writing } from './atomic-errors.js';
import { destinationOf, partialNameIn, stageAndSwap, type Filler } from './atomic-staging.js';

export type FileData = string | Uint8Array;

const BUFFER_BYTES = 1 << 18;
const MOST_BYTES_PER_CHARACTER = 3;

function fillerOf(data: FileData): Filler {
  return (descriptor) => writeFileSync(descriptor, data);
}

/** Leaves either the whole new file or what was there before. The folder has to exist. */
export function writeWhole(path: string, data: FileData): void {
  stageAndSwap(new Map([[path, fillerOf(data)]]));
}

/**
 * Writes all of `outputs` or none, by their paths within `folder`, and removes those named in `obsolete`.
 * Folders are made as needed, and no other file is touched.
 */
export function replaceOutputs(
  folder: string,
  outputs: ReadonlyMap<string, FileData>,
  obsolete: readonly string[] = [],
): void {
  const files = new Map([...outputs].map(([name, data]) => [join(folder, name), fillerOf(data)]));
  for (const path of files.keys()) writing(path, () => mkdirSync(dirname(path), { recursive: true }));
  stageAndSwap(
    files,
    obsolete.map((name) => join(folder, name)),
  );
}

/** Makes `folder` and checks that it takes files, so that long work is not started in vain. */
export function prepareFolder(folder: string): void {
  writing(folder, () => {
    mkdirSync(folder, { recursive: true });
    closeSync(openNameless(folder));
  });
}

// A simulation blocks its thread, so no signal handler could tidy up after it. A file without a name needs none.
function openNameless(folder: string): number {
  const name = partialNameIn(folder);
  const descriptor = openSync(name, 'wx+');
  unlinkSync(name);
  return descriptor;
}

/**
 * A file written in pieces, in flat memory. A bad path is refused at once. Nothing shows at `path` before `commit()`,
 * and nothing is left behind however the process ends.
 */
export class WholeFile {
  private descriptor: number | undefined;
  private readonly buffer = Buffer.allocUnsafe(BUFFER_BYTES);
  private buffered = 0;
  private stored = 0;

  constructor(readonly path: string) {
    this.descriptor = writing(path, () => {
      const destination = destinationOf(path);
      return openNameless(destination.isSpecial ? tmpdir() : dirname(destination.path));
    });
  }

  /** Appends. The caller may reuse `data` afterwards. */
  write(data: FileData): void {
    const isText = typeof data === 'string';
    const mostBytes = data.length * (isText ? MOST_BYTES_PER_CHARACTER : 1);
    if (this.buffered + mostBytes > BUFFER_BYTES) this.flush();
    if (mostBytes > BUFFER_BYTES) {
      this.append(isText ? Buffer.from(data) : data);
    } else if (isText) {
      this.buffered += this.buffer.write(data, this.buffered);
    } else {
      this.buffer.set(data, this.buffered);
      this.buffered += data.length;
    }
  }

  /** Overwrites bytes that were written earlier, such as a length in a header. */
  writeAt(position: number, bytes: Uint8Array): void {
    this.flush();
    this.store(position, bytes);
  }

  commit(): void {
    try {
      this.flush();
      stageAndSwap(new Map([[this.path, (target) => this.copyTo(target)]]));
    } finally {
      this.discard();
    }
  }

  /** Does nothing after `commit()`, so it suits a `finally` block. */
  discard(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.descriptor = undefined;
  }

  private get open(): number {
    if (this.descriptor === undefined) throw new Error(`${this.path} was already committed or discarded.`);
    return this.descriptor;
  }

  private flush(): void {
    this.append(this.buffer.subarray(0, this.buffered));
    this.buffered = 0;
  }

  private append(bytes: Uint8Array): void {
    this.store(this.stored, bytes);
    this.stored += bytes.length;
  }

  private store(position: number, bytes: Uint8Array): void {
    const descriptor = this.open;
    for (let done = 0; done < bytes.length;) {
      done += writing(this.path, () => writeSync(descriptor, bytes, done, bytes.length - done, position + done));
    }
  }

  private copyTo(target: number): void {
    for (let position = 0; position < this.stored;) {
      const count = readSync(this.open, this.buffer, 0, BUFFER_BYTES, position);
      writeFileSync(target, this.buffer.subarray(0, count));
      position += count;
    }
  }
}
