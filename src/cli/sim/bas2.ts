import type { Command } from 'commander';
import { WholeFile } from '../../files/atomic.js';
import { InputError } from '../../support/errors.js';
import { configureFromOptions, examples } from '../options.js';
import { inputText, simCommand, withVcd, type SimOptions } from './shared.js';

/** What the article's reader would put a probe on. The beam would bury it under millions of edges a second. */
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
  const [{ bas2 }, { simulate }, { keyLine }] = await Promise.all([
    import('../../designs/bas2.js'),
    import('../../simulator/index.js'),
    import('../../../sim/key-line.js'),
  ]);
  const configured = await configureFromOptions(bas2, options);
  if (options.screen !== undefined && !configured.settings.video) {
    throw new InputError('With video=false there is no screen. Set video=true, or leave --screen out.');
  }
  const monitor = options.screen === undefined ? undefined : await import('../../../sim/monitor.js');

  const png = options.screen === undefined ? undefined : new WholeFile(options.screen);
  let isLineOpen = false;
  // A line end arrives as carriage return and line feed, and is printed as a text file has it.
  const print = (character: string): void => {
    if (character === '\r') return;
    process.stdout.write(character);
    isLineOpen = character !== '\n';
  };
  try {
    const missing = await withVcd(options.vcd, async (attach) => {
      const sim = simulate(configured, { watch: ['uart_tx', ...(options.vcd === undefined ? [] : PROBES)] });
      attach(sim);
      if (monitor) sim.watch([monitor.SCREEN_MEMORY]);
      const unsent = await keyLine(sim, configured.settings, text, print);
      if (monitor) png?.write(sim.run(monitor.photograph(sim)).toPng());
      return unsent;
    });
    if (isLineOpen) print('\n');
    png?.commit();
    if (missing.length > 0) {
      console.error(`Skipped for want of a Baudot code: ${missing.map((each) => JSON.stringify(each)).join(' ')}`);
    }
  } finally {
    png?.discard();
  }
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
