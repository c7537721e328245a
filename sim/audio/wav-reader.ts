import { AudioFormatError, type AudioBlock } from './audio-block.js';
import type { ByteReader } from './byte-reader.js';
import { sampleReader, type SampleReader } from './wav-samples.js';

const FILE_HEADER_BYTES = 12;
const CHUNK_HEADER_BYTES = 8;
const BLOCK_BYTES = 16_384;
/** Tags and cover pictures are smaller. Samples that happen to spell a chunk's name hardly ever give such a length. */
const LARGEST_TRAILING_CHUNK = 2 ** 24;

/** Byte offsets in the `fmt ` chunk. An extensible format has its real tag further on. */
const FORMAT = { tag: 0, channels: 2, rate: 4, frameBytes: 12, bits: 14, plainEnd: 16, realTag: 24, end: 40 };
const EXTENSIBLE = 0xfffe;

interface WavFormat {
  readonly rateHz: number;
  readonly channelCount: number;
  readonly sampleBytes: number;
  readonly readSample: SampleReader;
}

interface Chunk {
  readonly name: string;
  readonly length: number;
}

function unsigned(bytes: Buffer, offset: number, size: number, bigEndian: boolean): number {
  return bigEndian ? bytes.readUIntBE(offset, size) : bytes.readUIntLE(offset, size);
}

function parseFormat(bytes: Buffer, bigEndian: boolean): WavFormat {
  const field = (offset: number, size = 2): number => unsigned(bytes, offset, size, bigEndian);
  if (bytes.length < FORMAT.plainEnd || field(FORMAT.channels) === 0) {
    throw new AudioFormatError('is a WAV file whose header is damaged or cut short. Record or copy it again.');
  }
  const channelCount = field(FORMAT.channels);
  const extended = field(FORMAT.tag) === EXTENSIBLE && bytes.length === FORMAT.end;
  const needed = Math.ceil(field(FORMAT.bits) / 8);
  // 24 bits may be stored in four bytes. Any other disagreement is a wrong frame size.
  const sampleBytes = needed === 3 && field(FORMAT.frameBytes) === 4 * channelCount ? 4 : needed;
  const readSample = sampleReader(field(extended ? FORMAT.realTag : FORMAT.tag), sampleBytes, bigEndian);
  return { rateHz: field(FORMAT.rate, 4), channelCount, sampleBytes, readSample };
}

function chunkAt(bytes: Buffer, bigEndian: boolean): Chunk | undefined {
  const name = bytes.toString('latin1', 0, 4);
  if (bytes.length < CHUNK_HEADER_BYTES || !/^\w[\w -]{3}$/.test(name)) return undefined;
  return { name, length: unsigned(bytes, 4, 4, bigEndian) };
}

/** The chunk after one of `length` bytes. An odd length should be followed by a padding byte, but is not always. */
async function nextChunk(reader: ByteReader, length: number, bigEndian: boolean): Promise<Chunk | undefined> {
  const ahead = await reader.peek(CHUNK_HEADER_BYTES + 1);
  const padding = length % 2 === 1 && !chunkAt(ahead, bigEndian) ? 1 : 0;
  const chunk = chunkAt(ahead.subarray(padding), bigEndian);
  if (chunk || ahead.length === padding) await reader.skip(padding);
  return chunk;
}

async function* readFrames(reader: ByteReader, format: WavFormat, length: number): AsyncGenerator<AudioBlock> {
  const { rateHz, channelCount, sampleBytes, readSample } = format;
  const frameBytes = channelCount * sampleBytes;
  const blockFrames = Math.ceil(BLOCK_BYTES / frameBytes);
  for (let left = Math.floor(length / frameBytes); left > 0; left -= blockFrames) {
    const bytes = await reader.read(Math.min(left, blockFrames) * frameBytes);
    const frames = Math.floor(bytes.length / frameBytes);
    if (frames === 0) return;
    const channels = Array.from({ length: channelCount }, (_, channel) => {
      const samples = new Float32Array(frames);
      for (let frame = 0; frame < frames; frame++) {
        samples[frame] = readSample(bytes, frame * frameBytes + channel * sampleBytes);
      }
      return samples;
    });
    yield { rateHz, channels };
  }
}

/**
 * Reads RIFF, RIFX and RF64 files. A recorder that streams or crashes leaves any length in the header, so the
 * samples end only where another chunk begins or the file ends.
 */
export async function* readWav(reader: ByteReader): AsyncGenerator<AudioBlock> {
  const bigEndian = (await reader.read(FILE_HEADER_BYTES)).toString('latin1').startsWith('RIFX');
  let format: WavFormat | undefined;
  let chunk = await nextChunk(reader, 0, bigEndian);
  while (chunk) {
    const { name, length } = chunk;
    await reader.skip(CHUNK_HEADER_BYTES);
    if (name === 'fmt ') format = parseFormat(await reader.peek(Math.min(length, FORMAT.end)), bigEndian);
    if (name !== 'data') {
      await reader.skip(length);
      chunk = await nextChunk(reader, length, bigEndian);
      continue;
    }
    if (!format) throw new AudioFormatError('is a WAV file with no format before its samples. Save it again.');
    yield* readFrames(reader, format, length);
    chunk = await nextChunk(reader, length, bigEndian);
    if (chunk && chunk.length < LARGEST_TRAILING_CHUNK) continue;
    yield* readFrames(reader, format, Infinity);
    return;
  }
}
