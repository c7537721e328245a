import { AudioFormatError, type AudioBlock } from './audio-block.js';
import type { ByteReader } from './byte-reader.js';

/** Small, because a few bytes of compressed silence stand for thousands of samples. */
const PIECE_BYTES = 4096;

interface Decoded {
  readonly channelData: Float32Array[];
  readonly sampleRate: number;
}

interface Decoder {
  readonly ready?: Promise<void>;
  decode(bytes: Uint8Array): Decoded | Promise<Decoded>;
  flush?(): Decoded | Promise<Decoded>;
}

const DECODERS = {
  FLAC: async () => new (await import('@wasm-audio-decoders/flac')).FLACDecoder(),
  'Ogg Vorbis': async () => new (await import('@wasm-audio-decoders/ogg-vorbis')).OggVorbisDecoder(),
  'Ogg Opus': async () => new (await import('ogg-opus-decoder')).OggOpusDecoder(),
  MP3: async () => new (await import('mpg123-decoder')).MPEGDecoder(),
  ADPCM: async () => (await import('@audio/decode-wav')).decoder(),
  AIFF: async () => (await import('@audio/decode-aiff')).decoder(),
  CAF: async () => (await import('@audio/decode-caf')).decoder(),
} satisfies Record<string, () => Promise<Decoder>>;

export type Codec = keyof typeof DECODERS;

async function decodePiece(decoder: Decoder, bytes: Buffer, codec: Codec): Promise<Decoded | undefined> {
  try {
    return await (bytes.length > 0 ? decoder.decode(bytes) : decoder.flush?.());
  } catch (cause) {
    throw new AudioFormatError(`is damaged, and its ${codec} data cannot be decoded. Record or copy it again.`, {
      cause,
    });
  }
}

/** Decodes with a library, which is loaded only now. */
export async function* readCompressed(reader: ByteReader, codec: Codec): AsyncGenerator<AudioBlock> {
  const decoder: Decoder = await DECODERS[codec]();
  await decoder.ready;
  let bytes: Buffer;
  do {
    bytes = await reader.read(PIECE_BYTES);
    const decoded = await decodePiece(decoder, bytes, codec);
    if (decoded && decoded.channelData[0]?.length > 0)
      yield { rateHz: decoded.sampleRate, channels: decoded.channelData };
  } while (bytes.length > 0);
}
