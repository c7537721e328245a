import { AudioFormatError } from './audio-block.js';

/** Reads the sample at a byte offset, with full scale at ±1. */
export type SampleReader = (bytes: Buffer, offset: number) => number;

const INTEGER = 1;
const FLOAT = 3;
const A_LAW = 6;
const MU_LAW = 7;

/** Some programs store 32-bit integer values as floats. Anything larger is not a sample. */
const LARGEST_FLOAT = 2 ** 31;

// ITU-T G.711: a sign bit, a 3-bit segment and a 4-bit step, sent with some bits inverted.
function aLaw(byte: number): number {
  const code = byte ^ 0x55;
  const segment = (code >> 4) & 7;
  const step = 2 * (code & 15) + 1;
  const magnitude = segment === 0 ? step : (step + 32) << (segment - 1);
  return (code & 0x80 ? magnitude : -magnitude) / 4096;
}

function muLaw(byte: number): number {
  const code = byte ^ 0xff;
  const magnitude = ((2 * (code & 15) + 33) << ((code >> 4) & 7)) - 33;
  return (code & 0x80 ? -magnitude : magnitude) / 8192;
}

function integerReader(size: number, bigEndian: boolean): SampleReader {
  const fullScale = 2 ** (8 * size - 1);
  if (size === 1) return (bytes, offset) => bytes[offset] / fullScale - 1;
  if (bigEndian) return (bytes, offset) => bytes.readIntBE(offset, size) / fullScale;
  return (bytes, offset) => bytes.readIntLE(offset, size) / fullScale;
}

function floatReader(size: number, bigEndian: boolean): SampleReader {
  const method = `read${size === 4 ? 'Float' : 'Double'}${bigEndian ? 'BE' : 'LE'}` as const;
  return (bytes, offset) => {
    const value = bytes[method](offset);
    return Math.abs(value) <= LARGEST_FLOAT ? value : 0;
  };
}

/** The reader for a WAV format tag and a sample's size in bytes. */
export function sampleReader(tag: number, size: number, bigEndian: boolean): SampleReader {
  if (tag === INTEGER && size >= 1 && size <= 4) return integerReader(size, bigEndian);
  if (tag === FLOAT && (size === 4 || size === 8)) return floatReader(size, bigEndian);
  if (tag === A_LAW && size === 1) return (bytes, offset) => aLaw(bytes[offset]);
  if (tag === MU_LAW && size === 1) return (bytes, offset) => muLaw(bytes[offset]);
  const kind = `format ${tag} with ${8 * size}-bit samples`;
  throw new AudioFormatError(
    `is a WAV file in ${kind}, which cannot be read. Save it as PCM of 8 to 32 bits or float.`,
  );
}
