import type { Command } from 'commander';
import { hasGlyph } from '../../circuits/hell/text-filter.js';
import { WholeFile } from '../../files/atomic.js';
import { InputError } from '../../support/errors.js';
import { configureFromOptions, examples } from '../options.js';
import { refuseOneFileTwice } from './distinct-files.js';
import { inputText, simCommand, withVcd, type SimOptions } from './shared.js';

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
  refuseOneFileTwice([file, options.wav, options.strip, options.vcd]);
  const pieces = inputText(options.text, file);
  const configured = await configureFromOptions('hell', options, { echo: true });
  const text = options.strip === undefined ? pieces : await textForStrip(pieces);
  const [{ simulate }, { LONGEST_RUN_OUT, sendText }, { LISTENER_RATE_HZ }, { WavWriter }] = await Promise.all([
    import('../../simulator/index.js'),
    import('../../../sim/send-text.js'),
    import('../../../sim/audio-listener.js'),
    import('../../../sim/audio/wav-writer.js'),
  ]);
  const printer =
    options.strip === undefined
      ? undefined
      : new (await import('../../../sim/hell/printer.js')).HellPrinter(LISTENER_RATE_HZ);

  const wav = options.wav === undefined ? undefined : new WavWriter(options.wav, LISTENER_RATE_HZ);
  let strip: WholeFile | undefined;
  try {
    strip = options.strip === undefined ? undefined : new WholeFile(options.strip);
    const hear = (samples: Float32Array): void => {
      wav?.write(samples);
      printer?.hear(samples);
    };
    const isHeard = wav !== undefined || printer !== undefined;
    const print = (character: string): boolean => process.stdout.write(character);
    const skipped = await withVcd(options.vcd, (attach) => {
      const watch = options.vcd === undefined ? ['uart_tx', 'ptt_out', ...(isHeard ? ['audio_out'] : [])] : undefined;
      const sim = simulate(configured, { watch, patience: LONGEST_RUN_OUT });
      attach(sim);
      return sendText(sim, text, { canSend: hasGlyph, print, hear: isHeard ? hear : undefined });
    });
    process.stdout.write('\n');
    if (printer) strip?.write(printer.toPng());
    wav?.commit();
    strip?.commit();
    if (skipped.length > 0) {
      console.error(
        `Skipped for want of a Hell glyph: ${skipped.map((character) => JSON.stringify(character)).join(' ')}`,
      );
    }
  } finally {
    wav?.discard();
    strip?.discard();
  }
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
