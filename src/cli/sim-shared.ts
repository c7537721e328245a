import { Command } from 'commander';
import type { Configured } from '../fpga/design/index.js';
import { decodeText, MOST_TEXT_BYTES, readText, streamText, tooLarge } from '../support/files/text.js';
import { InputError } from '../support/errors.js';
import { withPlainLineEnds } from '../support/text-decoder.js';
import { addDesignOptions, type DesignOptions } from './options.js';

import { standardInputBytes } from './standard-input.js';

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

/** The outputs to watch for --vcd: all but `audio_out`, which has 100,000 edges a second. */
export function slowOutputs({ netlist }: Pick<Configured, 'netlist'>): string[] {
  return netlist.top.nets.filter(({ kind, name }) => kind === 'output' && name !== 'audio_out').map(({ name }) => name);
}

export function reportSkipped(wanted: string, characters: Iterable<string>): void {
  const names = [...characters].map((character) => JSON.stringify(character));
  if (names.length > 0) console.error(`Skipped for want of ${wanted}: ${names.join(' ')}`);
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
  for await (const piece of decodeText(standardInputBytes(), 'Standard input')) {
    isEmpty = false;
    yield piece;
  }
  if (isEmpty && isImplied) throw noText();
}

/** A script's text, and its name for errors. `-` is standard input. */
export async function readScript(path: string): Promise<{ text: string; name: string }> {
  if (path !== '-') return { text: readText(path), name: path };
  let text = '';
  for await (const piece of standardInput(false)) {
    text += piece;
    if (text.length > MOST_TEXT_BYTES) throw tooLarge('The script', MOST_TEXT_BYTES);
  }
  return { text, name: 'Standard input' };
}
