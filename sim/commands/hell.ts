import type { Command } from 'commander';
import { LISTENER_RATE_HZ } from '../audio-listener.js';
import { HellPrinter } from '../hell/printer.js';
import { LONGEST_RUN_OUT, sendText } from '../send-text.js';
import { hasGlyph } from '../../src/radio/hell/text-filter.js';
import { simulate } from '../../src/language/simulator/index.js';
import { InputError } from '../../src/support/errors.js';
import { configureFromOptions, examples } from '../../src/cli/options.js';
import { Outputs } from '../../src/cli/sim-outputs.js';
import { inputText, reportSkipped, simCommand, slowOutputs, type SimOptions } from '../../src/cli/sim-shared.js';
import { wavOutput } from './wav-output.js';

/** Over an hour of sending. The picture, unlike the WAV file, has to be whole in memory. */
const MOST_STRIP_CHARACTERS = 10_000;

interface HellOptions extends SimOptions {
  readonly text?: string;
  readonly wav?: string;
  readonly strip?: string;
}

async function textForStrip(pieces: AsyncIterable<string>): Promise<string[]> {
  let text = '';
  for await (const piece of pieces) {
    text += piece;
    if (text.length > MOST_STRIP_CHARACTERS) {
      throw new InputError(
        `A strip holds ${MOST_STRIP_CHARACTERS} characters at most. Split the text, or leave --strip out.`,
      );
    }
  }
  return [text];
}

async function simulateHell(file: string | undefined, options: HellOptions): Promise<void> {
  const pieces = inputText(options.text, file);
  const configured = await configureFromOptions('hell', options, { echo: true });
  const text = options.strip === undefined ? pieces : await textForStrip(pieces);
  await Outputs.during([file, options.config], async (outputs) => {
    const record = wavOutput(outputs, options.wav);
    const strip = outputs.file(options.strip, 'png');
    const printer = strip && new HellPrinter(LISTENER_RATE_HZ);
    const hear = (samples: Float32Array): void => {
      record?.(samples);
      printer?.hear(samples);
    };
    const isHeard = record !== undefined || printer !== undefined;
    const watch = options.vcd === undefined ? ['uart_tx', 'ptt_out'] : slowOutputs(configured);
    const sim = simulate(configured, { watch, patience: LONGEST_RUN_OUT });
    outputs.vcd(options.vcd, sim);

    const print = (character: string): boolean => process.stdout.write(character);
    const skipped = await sendText(sim, text, { canSend: hasGlyph, print, hear: isHeard ? hear : undefined });
    print('\n');
    if (printer) strip.write(printer.toPng());
    reportSkipped('a Hell glyph', skipped);
  });
}

export function hellCommand(): Command {
  const command = simCommand('hell')
    .description('Send text with the Hell sender, and print it as it goes out.')
    .argument('[file]', 'a text file to send, or - for standard input')
    .option('--text <text>', 'the text to send')
    .option('--wav <file>', 'write the tone')
    .option('--strip <file>', 'draw the paper strip that a Hell printer makes of the tone, as PNG')
    .action(simulateHell);
  return examples(command, [
    'markspace sim hell --text "CQ CQ DE N0CALL" --wav cq.wav --strip cq.png',
    'markspace sim hell letter.txt --set raster=classic --strip letter.png',
  ]);
}
