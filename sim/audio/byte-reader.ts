/** Reads a stream of bytes in pieces of the caller's choosing, so a pipe does as well as a file. */
export class ByteReader {
  private buffer: Buffer = Buffer.alloc(0);

  constructor(private readonly source: AsyncIterator<Buffer>) {}

  /** The next `count` bytes, or fewer at the end, left in the stream. */
  async peek(count: number): Promise<Buffer> {
    while (this.buffer.length < count) {
      const next = await this.source.next();
      if (next.done) break;
      this.buffer = Buffer.concat([this.buffer, next.value]);
    }
    return this.buffer.subarray(0, count);
  }

  /** The next `count` bytes, or fewer at the end. */
  async read(count: number): Promise<Buffer> {
    const bytes = await this.peek(count);
    this.buffer = this.buffer.subarray(bytes.length);
    return bytes;
  }

  async *rest(): AsyncGenerator<Buffer> {
    while ((await this.peek(1)).length > 0) yield await this.read(this.buffer.length);
  }

  async skip(count: number): Promise<void> {
    let left = count;
    while (left > 0 && (await this.peek(1)).length > 0) {
      left -= (await this.read(Math.min(left, this.buffer.length))).length;
    }
  }
}
