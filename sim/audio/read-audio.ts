import { createReadStream, statSync } from 'node:fs';
import { standardInputBytes } from '../../src/cli/standard-input.js';
import { InputError } from '../../src/support/errors.js';
import { AudioFormatError, type AudioBlock } from './audio-block.js';
import { ByteReader } from './byte-reader.js';
import { readCompressed, type Codec } from './compressed-reader.js';
import { readWithFfmpeg, type Container } from './ffmpeg-reader.js';
import { findMpegFrames } from './mpeg-frames.js';
import { readWav } from './wav-reader.js';

export const STANDARD_INPUT = '-';

/** Holds the lowest tones that can be set. */
const LOWEST_RATE_HZ = 1200;
const HIGHEST_RATE_HZ = 3_072_000;
const MOST_CHANNELS = 32;
const ID3_HEADER_BYTES = 10;
/** Holds several of the longest MP3 frames, wherever in a frame the file begins. */
const SIGNATURE_BYTES = 8192;
const CONVERT = 'Give a WAV, AIFF, CAF, FLAC, Ogg, MP3, M4A or WebM file.';

const CODEC_SIGNATURES: readonly (readonly [RegExp, Codec])[] = [
  [/^fLaC|^OggS.{24,40}FLAC/s, 'FLAC'],
  [/^OggS.{24,40}vorbis/s, 'Ogg Vorbis'],
  [/^OggS.{24,40}OpusHead/s, 'Ogg Opus'],
  [/^FORM.{4}AIF/s, 'AIFF'],
  [/^caff.{4}desc.{16}(?:lpcm|[au]law|ima4)/s, 'CAF'],
];

const CONTAINER_SIGNATURES: readonly (readonly [RegExp, Container])[] = [
  [/^.{4}ftyp/s, { kind: 'an MP4 or M4A file', demuxer: 'mp4' }],
  [/^caff/, { kind: 'a compressed CAF file', demuxer: 'caf' }],
  [/^.E\xdf\xa3/s, { kind: 'a WebM file', demuxer: 'matroska' }],
  [/^\xff[\xf0\xf1\xf8\xf9]/, { kind: 'an AAC file', demuxer: 'aac' }],
];

/** Format tags of WAV files. */
const ADPCM_TAGS = [0x02, 0x11];
const OTHER_WAV_TAGS: Readonly<Record<number, string>> = { 0x31: 'GSM', 0x55: 'MP3' };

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

function wavDecoderFor(reader: ByteReader, start: Buffer, file?: string): AsyncGenerator<AudioBlock> {
  const format = start.indexOf('fmt ');
  const tag = format < 0 || format + 10 > start.length ? 0 : start.readUInt16LE(format + 8);
  if (ADPCM_TAGS.includes(tag)) return readCompressed(reader, 'ADPCM');
  const other = OTHER_WAV_TAGS[tag];
  return other ? readWithFfmpeg(reader, { kind: `a WAV file in ${other}`, demuxer: 'wav' }, file) : readWav(reader);
}

/** `file` is absent for a pipe. */
async function decoderFor(reader: ByteReader, file: () => string | undefined): Promise<AsyncGenerator<AudioBlock>> {
  if ((await reader.peek(1)).length === 0) throw new AudioFormatError(`is empty. ${CONVERT}`);
  await skipTags(reader);
  const start = await reader.peek(SIGNATURE_BYTES);
  const text = start.toString('latin1');
  if (/^(RIFF|RIFX|RF64|BW64).{4}WAVE/s.test(text)) return wavDecoderFor(reader, start, file());
  const codec = CODEC_SIGNATURES.find(([signature]) => signature.test(text))?.[1];
  if (codec) return readCompressed(reader, codec);
  const container = CONTAINER_SIGNATURES.find(([signature]) => signature.test(text))?.[1];
  if (container) return readWithFfmpeg(reader, container, file());
  if (text.startsWith('OggS'))
    throw new AudioFormatError(
      `is an Ogg file that is cut short or holds no Vorbis, Opus or FLAC audio, which cannot be read. ${CONVERT}`,
    );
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

/** The audio in a file, block by block. The content tells the format, and the name does not. */
export async function* readAudio(path: string): AsyncGenerator<AudioBlock> {
  const stream = path === STANDARD_INPUT ? process.stdin : createReadStream(path);
  const bytes = path === STANDARD_INPUT ? standardInputBytes() : stream[Symbol.asyncIterator]();
  const file = (): string | undefined => (path !== STANDARD_INPUT && statSync(path).isFile() ? path : undefined);
  try {
    let empty = true;
    for await (const block of await decoderFor(new ByteReader(bytes), file)) {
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
