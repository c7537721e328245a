import { Command } from 'commander';
import { WholeFile } from '../../files/atomic.js';
import { decodeText, MOST_TEXT_BYTES, streamText, tooLarge } from '../../files/text.js';
import type { Simulation } from '../../simulator/index.js';
import { InputError } from '../../support/errors.js';
import { withPlainLineEnds } from '../../support/text-decoder.js';
import { addDesignOptions, type DesignOptions } from '../options.js';

export interface SimOptions extends DesignOptions {
  readonly vcd?: string;
}

/** A command with the options that every simulation takes. */
export function simCommand(name: string): Command {
  return addDesignOptions(new Command(name)).option(
    '--vcd <file>',
    'write the waveforms, for a viewer such as GTKWave',
  );
}

/** Runs `work`, which hands its simulation to `attach` before the first cycle. The file appears only if `work` succeeds. */
export async function withVcd<Result>(
  path: string | undefined,
  work: (attach: (sim: Simulation) => void) => Result | Promise<Result>,
): Promise<Result> {
  if (path === undefined) return work(() => {});
  const file = new WholeFile(path);
  try {
    const { VcdWriter } = await import('../../simulator/index.js');
    let writer: InstanceType<typeof VcdWriter> | undefined;
    const result = await work((sim) => {
      writer = new VcdWriter(sim, (text) => file.write(text));
    });
    writer?.end();
    file.commit();
    return result;
  } finally {
    file.discard();
  }
}

async function* inOnePiece(text: string): AsyncGenerator<string> {
  yield withPlainLineEnds(text);
}

/** The text of `--text`, of a file, or of standard input where the file is `-` or something is piped in. */
export function inputText(text: string | undefined, file: string | undefined): AsyncIterable<string> {
  if (text !== undefined && file !== undefined) {
    throw new InputError(`Give either --text or the file ${file}, not both. Text with spaces in it needs quotes.`);
  }
  if (text !== undefined) return inOnePiece(text);
  if (file !== undefined && file !== '-') return streamText(file);
  if (file === undefined && process.stdin.isTTY) throw noText();
  return standardInput(file === undefined);
}

function noText(): InputError {
  return new InputError('There is no text. Give --text "CQ DE N0CALL" or a file, or pipe it in.');
}

async function* standardInput(isImplied: boolean): AsyncGenerator<string> {
  let isEmpty = true;
  for await (const piece of decodeText(process.stdin, 'Standard input')) {
    isEmpty = false;
    yield piece;
  }
  if (isEmpty && isImplied) throw noText();
}

export async function wholeInputText(text: string | undefined, file: string | undefined): Promise<string> {
  let whole = '';
  for await (const piece of inputText(text, file)) {
    whole += piece;
    if (whole.length > MOST_TEXT_BYTES) throw tooLarge('The text', MOST_TEXT_BYTES);
  }
  return whole;
}
