import { WholeFile } from '../../src/support/files/atomic.js';

const HEADER_BYTES = 44;
const SAMPLE_BYTES = 2;
const FULL_SCALE = 32_767;
/** What a header says when the length does not fit in it. Readers then go on to the end of the file. */
const LONGEST = 0xffff_ffff;

function header(rateHz: number, dataBytes: number): Buffer {
  const field = (size: number, value: number): Buffer => {
    const bytes = Buffer.alloc(size);
    bytes.writeUIntLE(Math.min(value, LONGEST), 0, size);
    return bytes;
  };
  const chunk = (name: string, length: number): Buffer[] => [Buffer.from(name), field(4, length)];
  const [integers, mono] = [field(2, 1), field(2, 1)];
  const sizes = [field(4, rateHz), field(4, rateHz * SAMPLE_BYTES), field(2, SAMPLE_BYTES), field(2, 8 * SAMPLE_BYTES)];
  const format = Buffer.concat([integers, mono, ...sizes]);
  const body = Buffer.concat([
    Buffer.from('WAVE'),
    ...chunk('fmt ', format.length),
    format,
    ...chunk('data', dataBytes),
  ]);
  return Buffer.concat([...chunk('RIFF', body.length + dataBytes), body]);
}

function encodeSamples(samples: ArrayLike<number>): Buffer {
  const bytes = Buffer.alloc(samples.length * SAMPLE_BYTES);
  for (let index = 0; index < samples.length; index++) {
    bytes.writeInt16LE(Math.round(Math.max(-1, Math.min(1, samples[index])) * FULL_SCALE), index * SAMPLE_BYTES);
  }
  return bytes;
}

/** A whole 16-bit mono WAV file. Samples beyond ±1 are clipped. */
export function encodeWav(samples: ArrayLike<number>, rateHz: number): Buffer {
  return Buffer.concat([header(rateHz, samples.length * SAMPLE_BYTES), encodeSamples(samples)]);
}

/** The same file written in pieces. Nothing shows at `path` before `commit()`. */
export class WavWriter {
  private readonly file: WholeFile;
  private dataBytes = 0;

  constructor(
    path: string,
    private readonly rateHz: number,
  ) {
    this.file = new WholeFile(path);
    this.file.write(Buffer.alloc(HEADER_BYTES));
  }

  write(samples: ArrayLike<number>): void {
    this.file.write(encodeSamples(samples));
    this.dataBytes += samples.length * SAMPLE_BYTES;
  }

  commit(): void {
    this.file.writeAt(0, header(this.rateHz, this.dataBytes));
    this.file.commit();
  }

  /** Does nothing after `commit()`, so it suits a `finally` block. */
  discard(): void {
    this.file.discard();
  }
}
