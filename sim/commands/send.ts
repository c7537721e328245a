import { Command } from 'commander';
import { examples } from '../../src/cli/options.js';
import { inputText, reportSkipped } from '../../src/cli/sim-shared.js';
import { InputError } from '../../src/support/errors.js';
import { SerialPort } from '../../src/support/files/serial-port.js';
import { PacedSender } from '../paced-sender.js';
import { plainText } from '../plain-text.js';

const BAUD = 115_200;
const INTERRUPTED = 130;
/** The board would take a control character as an order. */
const NOT_TEXT = /[^ -~\n]/gu;
const MOST_SKIPPED_TO_NAME = 20;

interface SendOptions {
  readonly port?: string;
  readonly text?: string;
  readonly wait: string;
}

async function send(file: string | undefined, options: SendOptions): Promise<void> {
  if (options.port === undefined)
    throw new InputError("Give the board's serial port, such as --port /dev/ttyUSB1 or --port COM4.");
  const patienceMs = Number(options.wait) * 1000;
  if (!(patienceMs > 0)) throw new InputError(`--wait takes seconds, such as --wait 90, not "${options.wait}".`);
  const text = plainText(inputText(options.text, file));
  const port = await SerialPort.open(options.port, { baud: BAUD });
  const sender = new PacedSender(port, { print: (character) => process.stdout.write(character), patienceMs });
  const stop = (): void => void sender.abort().then(() => process.exit(INTERRUPTED));
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(signal, stop);
  const skipped = new Set<string>();
  const skip = (character: string): string => {
    if (skipped.size < MOST_SKIPPED_TO_NAME) skipped.add(character);
    return '';
  };
  try {
    for await (const piece of text) await sender.send(piece.replaceAll('\t', ' ').replace(NOT_TEXT, skip));
    if (!(await sender.finish())) console.error('The board took the text but echoed none, so it may still be sending.');
  } finally {
    await port.close();
    reportSkipped('an ASCII code', skipped);
  }
}

export function sendCommand(): Command {
  const command = new Command('send')
    .description(
      "Send a text file through a board's serial port, and wait until it has gone out. Ctrl-C stops the transmitter.",
    )
    .argument('[file]', 'a text file to send, or - for standard input')
    .option('--port <path>', "the board's serial port")
    .option('--text <text>', 'the text to send')
    .option('--wait <seconds>', 'the longest pause in the echo before the board counts as stopped', '30')
    .action(send);
  return examples(command, [
    'markspace send letter.txt --port /dev/ttyUSB1',
    'markspace send --text "CQ DE N0CALL" --port COM4',
  ]);
}
