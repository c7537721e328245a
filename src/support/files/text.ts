import { closeSync, createReadStream, fstatSync, openSync, readSync } from 'node:fs';
import { InputError } from '../errors.js';
import { TextStreamDecoder } from '../text-decoder.js';

const MEGABYTE = 1 << 20;
const CHUNK_BYTES = 1 << 16;
export const MOST_TEXT_BYTES = 16 * MEGABYTE;

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'you have no permission to read it',
  EPERM: 'you have no permission to read it',
};

function cannotRead(name: string, error: unknown): InputError {
  if (error instanceof InputError) return error;
  const { code = '', message } = error as NodeJS.ErrnoException;
  return new InputError(`Cannot read ${name}: ${REASONS[code] ?? message}.`);
}

function open(path: string): number {
  try {
    const descriptor = openSync(path, 'r');
    if (!fstatSync(descriptor).isDirectory()) return descriptor;
    closeSync(descriptor);
    throw { code: 'EISDIR' };
  } catch (error) {
    throw cannotRead(path, error);
  }
}

export function tooLarge(name: string, mostBytes: number): InputError {
  return new InputError(`${name} is larger than the limit of ${mostBytes / MEGABYTE} MB.`);
}

/** A text file in any usual encoding, with `\n` for its line ends. */
export function readText(path: string, mostBytes: number = MOST_TEXT_BYTES): string {
  const descriptor = open(path);
  try {
    const chunks: Uint8Array[] = [];
    for (let total = 0; ;) {
      const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
      const count = readSync(descriptor, chunk);
      if (count === 0) return new TextStreamDecoder(path).end(Buffer.concat(chunks));
      total += count;
      if (total > mostBytes) throw tooLarge(path, mostBytes);
      chunks.push(Buffer.from(chunk.subarray(0, count)));
    }
  } catch (error) {
    throw cannotRead(path, error);
  } finally {
    closeSync(descriptor);
  }
}

/** Decodes bytes as they come. `name` is for errors. */
export async function* decodeText(bytes: AsyncIterable<Uint8Array>, name: string): AsyncGenerator<string> {
  const decoder = new TextStreamDecoder(name);
  try {
    for await (const chunk of bytes) {
      const text = decoder.write(chunk);
      if (text) yield text;
    }
  } catch (error) {
    throw cannotRead(name, error);
  }
  const rest = decoder.end();
  if (rest) yield rest;
}

/** The same text as `readText` gives, in pieces and of any length. A file that cannot be opened is refused at once. */
export function streamText(path: string): AsyncIterable<string> {
  return decodeText(createReadStream(path, { fd: open(path), highWaterMark: CHUNK_BYTES }), path);
}
