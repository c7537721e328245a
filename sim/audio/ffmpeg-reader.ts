import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createWriteStream } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { commandLine } from '../../src/flow/build/programmer.js';
import { AudioFormatError, type AudioBlock } from './audio-block.js';
import { ByteReader } from './byte-reader.js';
import { readWav } from './wav-reader.js';

export interface Container {
  /** "an M4A file". */
  readonly kind: string;
  /** ffmpeg's name for it. Left to guess, ffmpeg would also follow playlists. */
  readonly demuxer: string;
}

async function* decode(path: string, { kind, demuxer }: Container, shownPath: string): AsyncGenerator<AudioBlock> {
  const input = ['-protocol_whitelist', 'file', '-f', demuxer, '-i', `file:${resolve(path)}`];
  const output = ['-map', '0:a:0', '-c:a', 'pcm_f32le', '-f', 'wav', 'pipe:1'];
  const child = spawn('ffmpeg', ['-v', 'quiet', '-nostdin', ...input, ...output], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  try {
    await once(child, 'spawn');
  } catch {
    const command = commandLine(['ffmpeg', '-i', shownPath, `${shownPath.replace(/\.\w+$/, '')}-converted.wav`]);
    throw new AudioFormatError(
      `is ${kind}, which needs ffmpeg. Install that and try again, or convert the file on a computer that has it: ${command}`,
    );
  }
  const ended = once(child, 'close');
  try {
    yield* readWav(new ByteReader(child.stdout[Symbol.asyncIterator]()));
    if ((await ended)[0] !== 0)
      throw new AudioFormatError(`is ${kind} that is damaged or has no sound. Record or copy it again.`);
  } finally {
    child.kill();
  }
}

/** Decodes with the user's own ffmpeg. That needs to seek, so audio that has no `path` is saved first. */
export async function* readWithFfmpeg(
  reader: ByteReader,
  container: Container,
  path?: string,
): AsyncGenerator<AudioBlock> {
  if (path !== undefined) return yield* decode(path, container, path.startsWith('-') ? `./${path}` : path);
  const folder = await mkdtemp(join(tmpdir(), 'markspace-'));
  try {
    await pipeline(reader.rest(), createWriteStream(join(folder, 'audio')));
    yield* decode(join(folder, 'audio'), container, 'recording');
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
