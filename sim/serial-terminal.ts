import { ms, seconds } from '../src/language/hdl/index.js';
import { BYTE, SERIAL_BAUD } from '../src/parts/uart.js';
import { falling, type Process, type Simulation } from '../src/language/simulator/index.js';
import { XOFF, XON } from '../src/radio/shared/ascii.js';
import { sendFrame, type Pin } from './start-stop.js';

/** A USB serial adapter may hold a byte this long before the computer sees it: 184 bytes at 115200 Bd. */
const USB_LAG_SECONDS = 0.016;
const RETRY_WHILE_STOPPED = ms(4);

export interface TerminalOptions {
  /** The chip's input, `uart_rx` if left out. */
  readonly rx?: Pin;
  /** The chip's output, `uart_tx` if left out. */
  readonly tx?: Pin;
  readonly baud?: number;
  readonly stopBits?: number;
  /** Whether XOFF stops the sending and XON resumes it. If not, both count as text. */
  readonly flowControl?: boolean;
  /** How long the terminal goes on as before, after XOFF or XON. */
  readonly lagSeconds?: number;
  /** Takes each received character, one to a byte, in place of `text`. */
  readonly print?: (character: string) => void;
  /** Is told of every byte, XON and XOFF too. */
  readonly overhear?: (byte: number) => void;
}

/** A computer on the serial port, 8N1. It listens from the moment that it is made. */
export class SerialTerminal {
  /** What it has received. */
  text = '';
  /** Bytes that came without a stop bit. */
  framingErrors = 0;
  private isStopped = false;
  private readonly flowOrders: { readonly stop: boolean; readonly dueSeconds: number }[] = [];
  /** It may be changed between bytes. */
  baud: number;

  constructor(
    private readonly sim: Simulation,
    private readonly options: TerminalOptions = {},
  ) {
    this.baud = options.baud ?? SERIAL_BAUD;
    const tx = options.tx ?? sim.io.uart_tx;
    if (tx) sim.start(() => this.listen(tx));
  }

  /** Sends text as UTF-8, back to back as when it is pasted. */
  *send(data: string | Iterable<number>): Process<void> {
    for (const byte of typeof data === 'string' ? new TextEncoder().encode(data) : data) {
      while (this.mustWait()) yield RETRY_WHILE_STOPPED;
      yield* this.sendAtOnce(byte);
    }
  }

  /** Sends one byte, whatever flow control says. */
  *sendAtOnce(byte: number): Process<void> {
    yield* sendFrame(this.options.rx ?? this.sim.io.uart_rx, byte, {
      baud: this.baud,
      dataBits: BYTE.width,
      stopBits: this.options.stopBits ?? 1,
    });
  }

  /** What it has received since the last call. */
  take(): string {
    const { text } = this;
    this.text = '';
    return text;
  }

  private mustWait(): boolean {
    while (this.flowOrders[0]?.dueSeconds <= this.sim.seconds) this.isStopped = this.flowOrders.shift()!.stop;
    return this.isStopped;
  }

  private *listen(tx: Pin): Process<void> {
    for (;;) {
      yield falling(tx);
      const [halfBit, wholeBit] = [seconds(0.5 / this.baud), seconds(1 / this.baud)];
      yield halfBit;
      let byte = 0;
      for (let place = 0; place < BYTE.width; place++) {
        yield wholeBit;
        byte |= tx.get() << place;
      }
      yield wholeBit;
      if (tx.get()) this.receive(byte);
      else this.framingErrors++;
    }
  }

  private receive(byte: number): void {
    const { flowControl = true, lagSeconds = USB_LAG_SECONDS, print } = this.options;
    this.options.overhear?.(byte);
    if (flowControl && (byte === XON || byte === XOFF)) {
      this.flowOrders.push({ stop: byte === XOFF, dueSeconds: this.sim.seconds + lagSeconds });
    } else if (print) print(String.fromCharCode(byte));
    else this.text += String.fromCharCode(byte);
  }
}
