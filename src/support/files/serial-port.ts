import { existsSync, readSync, statSync } from 'node:fs';
import type { BindingPortInterface, LinuxPortBinding } from '@serialport/bindings-cpp';
import { FailureError, InputError } from '../errors.js';
import { listOf } from '../nearest.js';

const PIECE_BYTES = 4096;
const PORT_GROUP = 'sudo usermod -aG dialout $USER';

export interface SerialOptions {
  readonly baud: number;
  readonly stopBits?: 1 | 2;
}

async function library() {
  try {
    return (await import('@serialport/bindings-cpp')).autoDetect();
  } catch (cause) {
    throw new FailureError(`Serial ports cannot be opened on ${process.platform} ${process.arch}.`, { cause });
  }
}

async function portsFound(): Promise<string> {
  const ports = await (await library()).list().catch(() => []);
  const paths = ports.filter(({ vendorId }) => vendorId).map(({ path }) => path);
  return paths.length > 0 ? `The USB serial ports here are ${listOf(paths, 'and')}.` : 'Is the board plugged in?';
}

async function whyNot(path: string, { message }: Error): Promise<string> {
  if (/No such file|File not found/i.test(message)) return `there is no such port. ${await portsFound()}`;
  if (/Permission denied/i.test(message) && process.platform === 'linux')
    return `permission is denied. Join the group that owns it, usually with "${PORT_GROUP}", and log in again.`;
  if (/busy|lock port|Access denied/i.test(message)) return 'another program has it open. Close the serial terminal.';
  if (/Inappropriate ioctl/i.test(message)) return `it is not a serial port. ${await portsFound()}`;
  return `${message.replace(/^Error:? /, '').replace(`, cannot open ${path}`, '')}.`;
}

/** A serial port or a pseudo-terminal, with eight data bits and no parity. The system does no flow control or echo. */
export class SerialPort {
  private writing: Promise<void> = Promise.resolve();

  private constructor(
    readonly path: string,
    private readonly port: BindingPortInterface,
  ) {}

  static async open(path: string, { baud, stopBits = 1 }: SerialOptions): Promise<SerialPort> {
    const ports = await library();
    try {
      if (process.platform !== 'win32' && existsSync(path) && !statSync(path).isCharacterDevice())
        throw new Error('Inappropriate ioctl');
      return new SerialPort(path, await ports.open({ path, baudRate: baud, stopBits }));
    } catch (error) {
      throw new InputError(`Cannot open ${path}: ${await whyNot(path, error as Error)}`);
    }
  }

  /** The bytes as they arrive. It ends when the port is closed here, or is unplugged or hung up at the other end. */
  async *received(): AsyncGenerator<Uint8Array> {
    for (;;) {
      const buffer = Buffer.alloc(PIECE_BYTES);
      const count = await this.read(buffer).catch(() => 0);
      if (count === 0) return;
      yield buffer.subarray(0, count);
    }
  }

  /** Settles when the system has taken the bytes. Writes keep their order. */
  write(bytes: Uint8Array): Promise<void> {
    const written = this.writing.then(() => this.port.write(Buffer.from(bytes)));
    this.writing = written.catch(() => {});
    return written.catch((cause: unknown) => {
      throw new FailureError(`Cannot write to ${this.path}. Was it unplugged?`, { cause });
    });
  }

  /** Settles when all that was written has left the computer. */
  async drain(): Promise<void> {
    await this.writing;
    await this.port.drain().catch(() => {});
  }

  /** A pseudo-terminal has no rate, and may refuse one. */
  async setBaud(baud: number): Promise<void> {
    await this.drain();
    await this.port.update({ baudRate: baud }).catch(() => {});
  }

  async close(): Promise<void> {
    if (this.port.isOpen) await this.port.close().catch(() => {});
  }

  private async read(buffer: Buffer): Promise<number> {
    if (process.platform === 'win32') return (await this.port.read(buffer, 0, buffer.length)).bytesRead;
    // The library's own read spins for ever on a port that has been hung up.
    const port = this.port as LinuxPortBinding;
    while (port.fd !== null) {
      try {
        return readSync(port.fd, buffer);
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
      }
      await new Promise<void>((ready, fail) =>
        port.poller.once('readable', (error) => (error ? fail(error) : ready())),
      );
    }
    return 0;
  }
}
