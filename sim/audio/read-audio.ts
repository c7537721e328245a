import { createReadStream } from 'node:fs';
import { InputError } from '../../src/support/errors.js';
import { AudioFormatError, type AudioBlock } from './audio-block.js';
import { ByteReader } from './byte-reader.js';
import { readCompressed, type Codec } from './compressed-reader.js';
import { findMpegFrames } from './mpeg-frames.js';
import { readWav } from './wav-reader.js';

export const STANDARD_INPUT = '-';

const LOWEST_RATE_HZ = 8000;
const HIGHEST_RATE_HZ = 3_072_000;
const MOST_CHANNELS = 32;
const ID3_HEADER_BYTES = 10;
/** Holds several of the longest MP3 frames, wherever in a frame the file begins. */
const SIGNATURE_BYTES = 8192;
const CONVERT = 'Give a WAV, FLAC, Ogg or MP3 file.';

const CODEC_SIGNATURES: readonly (readonly [RegExp, Codec])[] = [
  [/^fLaC|^OggS.{24,40}FLAC/s, 'FLAC'],
  [/^OggS.{24,40}vorbis/s, 'Ogg Vorbis'],
  [/^OggS.{24,40}OpusHead/s, 'Ogg Opus'],
];

const OTHER_SIGNATURES: readonly (readonly [RegExp, string])[] = [
  [/^FORM.{4}AIF/s, 'an AIFF file'],
  [/^.{4}ftyp/s, 'an MP4 or M4A file'],
  [/^OggS/, 'an Ogg file that is cut short or holds no Vorbis, Opus or FLAC audio'],
];

const READ_PROBLEMS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
};

/** An ID3 tag, which may stand before any format, gives its length in four bytes of seven bits. */
async function skipTags(reader: ByteReader): Promise<void> {
  for (;;) {
    const header = await reader.peek(ID3_HEADER_BYTES);
    if (header.length < ID3_HEADER_BYTES || header.toString('latin1', 0, 3) !== 'ID3') return;
    await reader.skip(ID3_HEADER_BYTES + header.subarray(-4).reduce((length, byte) => length * 128 + byte, 0));
  }
}

async function decoderFor(reader: ByteReader): Promise<AsyncGenerator<AudioBlock>> {
  if ((await reader.peek(1)).length === 0) throw new AudioFormatError(`is empty. ${CONVERT}`);
  await skipTags(reader);
  const start = await reader.peek(SIGNATURE_BYTES);
  const text = start.toString('latin1');
  if (/^(RIFF|RIFX|RF64|BW64).{4}WAVE/s.test(text)) return readWav(reader);
  const codec = CODEC_SIGNATURES.find(([signature]) => signature.test(text))?.[1];
  if (codec) return readCompressed(reader, codec);
  const other = OTHER_SIGNATURES.find(([signature]) => signature.test(text))?.[1];
  if (other) throw new AudioFormatError(`is ${other}, which cannot be read. ${CONVERT}`);
  const firstFrame = findMpegFrames(start);
  if (firstFrame < 0) throw new AudioFormatError(`is not audio in a known format. ${CONVERT}`);
  await reader.skip(firstFrame);
  return readCompressed(reader, 'MP3');
}

function checkLimits({ rateHz, channels }: AudioBlock): void {
  if (rateHz < LOWEST_RATE_HZ || rateHz > HIGHEST_RATE_HZ) {
    throw new AudioFormatError(
      `has ${rateHz} samples a second. Resample it to between ${LOWEST_RATE_HZ} and ${HIGHEST_RATE_HZ}.`,
    );
  }
  if (channels.length > MOST_CHANNELS) {
    throw new AudioFormatError(
      `has ${channels.length} channels. Save the one with the signal, or at most ${MOST_CHANNELS}.`,
    );
  }
}

function explain(error: unknown, name: string): unknown {
  if (error instanceof AudioFormatError) return new InputError(`${name} ${error.message}`);
  const { code, syscall, message } = error as NodeJS.ErrnoException;
  return code && syscall ? new InputError(`Cannot read ${name}: ${READ_PROBLEMS[code] ?? message}.`) : error;
}

/** The audio in a WAV, FLAC, Ogg or MP3 file, block by block. The content tells the format, and the name does not. */
export async function* readAudio(path: string): AsyncGenerator<AudioBlock> {
  const stream = path === STANDARD_INPUT ? process.stdin : createReadStream(path);
  try {
    let empty = true;
    for await (const block of await decoderFor(new ByteReader(stream[Symbol.asyncIterator]()))) {
      checkLimits(block);
      empty = false;
      yield block;
    }
    if (empty) throw new AudioFormatError('has a header but no audio. Record or copy it again.');
  } catch (error) {
    throw explain(error, path === STANDARD_INPUT ? 'Standard input' : path);
  } finally {
    stream.destroy();
  }
}
