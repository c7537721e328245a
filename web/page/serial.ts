import { ESCAPE, XOFF, XON } from '../../src/radio/shared/ascii.js';

const BAUD = 115_200;
/** Slow enough for an XOFF to arrive long before the board's queue is full. */
const PIECE = { characters: 16, ms: 10 };

/** The part of Web Serial that is used. TypeScript's own declarations lack it. */
interface Port {
  open(options: { baudRate: number }): Promise<void>;
  close(): Promise<void>;
  readonly readable: ReadableStream<Uint8Array>;
  readonly writable: WritableStream<Uint8Array>;
}

export const webSerial = (navigator as { serial?: { requestPort(): Promise<Port> } }).serial;

/** A board on a serial port. Browsers do no software flow control, so XOFF is obeyed here. */
export class SerialLine {
  private readonly reader: ReadableStreamDefaultReader<Uint8Array>;
  private readonly writer: WritableStreamDefaultWriter<Uint8Array>;
  private readonly pacer = setInterval(() => this.sendPiece(), PIECE.ms);
  private unsent = '';
  private isPaused = false;

  private constructor(private readonly port: Port) {
    this.reader = port.readable.getReader();
    this.writer = port.writable.getWriter();
  }

  static async open(port: Port): Promise<SerialLine> {
    await port.open({ baudRate: BAUD });
    return new SerialLine(port);
  }

  /** Ends when the port is closed or unplugged. */
  async listen(print: (text: string) => void): Promise<void> {
    try {
      for (let piece; !(piece = await this.reader.read()).done;) {
        for (const byte of piece.value) if (byte === XOFF || byte === XON) this.isPaused = byte === XOFF;
        print(new TextDecoder('latin1').decode(piece.value));
      }
    } finally {
      clearInterval(this.pacer);
      this.reader.releaseLock();
      this.writer.releaseLock();
      await this.port.close().catch(() => {});
    }
  }

  /** Escape goes at once, and drops what waits. */
  send(text: string): void {
    if (text !== String.fromCharCode(ESCAPE)) return void (this.unsent += text);
    this.unsent = '';
    this.write(text);
  }

  close(): void {
    void this.reader.cancel();
  }

  private sendPiece(): void {
    if (this.isPaused || this.unsent === '') return;
    this.write(this.unsent.slice(0, PIECE.characters));
    this.unsent = this.unsent.slice(PIECE.characters);
  }

  private write(text: string): void {
    this.writer.write(new TextEncoder().encode(text)).catch(() => {});
  }
}
