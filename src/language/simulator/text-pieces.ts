const PIECE_BYTES = 1 << 14;
const MOST_DIGITS = 64;
const ZERO = '0'.charCodeAt(0);

/** Collects ASCII as bytes and hands it on in pieces. Millions of small strings would make the heap grow. */
export class TextPieces {
  private readonly bytes = new Uint8Array(PIECE_BYTES + MOST_DIGITS);
  private readonly decoder = new TextDecoder();
  private length = 0;

  constructor(private readonly write: (text: string) => void) {}

  add(text: string): void {
    for (let index = 0; index < text.length; index++) {
      this.bytes[this.length++] = text.charCodeAt(index);
      if (this.length >= PIECE_BYTES) this.flush();
    }
  }

  /** A whole number from zero up. */
  addDigits(number: number, base: number): void {
    let end = this.length + 1;
    for (let power = base; power <= number; power *= base) end++;
    for (let place = end - 1, rest = number; place >= this.length; place--) {
      const above = Math.floor(rest / base);
      this.bytes[place] = ZERO + (rest - above * base);
      rest = above;
    }
    this.length = end;
    if (end >= PIECE_BYTES) this.flush();
  }

  flush(): void {
    this.write(this.decoder.decode(this.bytes.subarray(0, this.length)));
    this.length = 0;
  }
}
