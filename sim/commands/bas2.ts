import type { Command } from 'commander';
import { keyLine } from '../key-line.js';
import { bas2 } from '../../src/radio/bas2/design.js';
import { configureFromOptions, examples } from '../../src/cli/options.js';
import { Outputs } from '../../src/cli/sim-outputs.js';
import { inputText, reportSkipped, simCommand, type SimOptions } from '../../src/cli/sim-shared.js';
import { withTerminal } from './terminal.js';

/** What the article's reader would put a probe on. */
const PROBES = [
  'figures_led',
  'space_led',
  ...['dividers.bit_clock', 'shift_register.stages', 'stop_bit_check.data_valid'].map((path) => `converter.${path}`),
  ...['screen_request', 'screen_address', 'screen_code', 'text_data'].map((port) => `converter.${port}`),
];

interface Bas2Options extends SimOptions {
  readonly text?: string;
  readonly screen?: string;
}

async function simulateBas2(file: string | undefined, options: Bas2Options): Promise<void> {
  const text = inputText(options.text, file);
  const configured = await configureFromOptions(bas2, options);
  await Outputs.during([file, options.config], async (outputs) => {
    const skipped = await withTerminal(configured, { ...options, outputs, probes: PROBES }, (sim, print) =>
      keyLine(sim, configured.settings, text, print),
    );
    reportSkipped('a Baudot code', skipped);
  });
}

export function bas2Command(): Command {
  const command = simCommand('bas2')
    .description("Key text on BAS-2's line as a teleprinter would, and print what leaves its serial port.")
    .argument('[file]', 'a text file to send, or - for standard input')
    .option('--text <text>', 'the text to send')
    .option('--screen <file>', 'save what a monitor on the VGA pins shows at the end, as PNG')
    .action(simulateBas2);
  return examples(command, [
    'markspace sim bas2 --text "RYRY CQ DE N0CALL" --screen screen.png',
    'markspace sim bas2 letter.txt --set baud=50 --set figures=ita2',
  ]);
}
