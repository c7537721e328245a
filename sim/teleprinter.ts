import { BAUDOT_BITS, type FigureSet } from '../src/radio/bas2/baudot.js';
import type { Process } from '../src/language/simulator/index.js';
import { BaudotEncoder } from './baudot-encoder.js';
import { sendFrame, type Framing, type Pin } from './start-stop.js';

export interface TeleprinterOptions {
  readonly baud?: number;
  readonly stopBits?: number;
  readonly figures?: FigureSet;
  /** Mark is 0 on the pin. */
  readonly invert?: boolean;
}

/** Keys a line with Baudot. The line is at mark from the moment that it is made. */
export class Teleprinter {
  private readonly encoder: BaudotEncoder;
  private readonly framing: Framing;

  constructor(
    private readonly line: Pin,
    { baud = 45.45, stopBits = 1.5, figures, invert }: TeleprinterOptions = {},
  ) {
    this.encoder = new BaudotEncoder(figures);
    this.framing = { baud, stopBits, invert, dataBits: BAUDOT_BITS };
    line.set(invert ? 0 : 1);
  }

  /** The characters that it was given and has no key for. */
  get missing(): ReadonlySet<string> {
    return this.encoder.missing;
  }

  /** Sends text with the shifts that it needs. */
  type(text: string): Process<void> {
    return this.sendCodes(this.encoder.encode(text));
  }

  /** Sends codes as they are, like a punched tape. */
  *sendCodes(codes: Iterable<number>): Process<void> {
    for (const code of codes) yield* sendFrame(this.line, code, this.framing);
  }
}
