import type { Command } from 'commander';
import { Chart } from '../keyer/chart.js';
import type { Operator } from '../keyer/operator.js';
import { Session } from '../keyer/session.js';
import { keyerVerbs } from '../keyer/verbs.js';
import { parseScript, type Action } from '../script.js';
import { LONGEST_RUN_OUT } from '../send-text.js';
import { keyer } from '../../src/radio/keyer/design.js';
import { simulate } from '../../src/language/simulator/index.js';
import { InputError } from '../../src/support/errors.js';
import { configureFromOptions, examples } from '../../src/cli/options.js';
import { Outputs } from '../../src/cli/sim-outputs.js';
import {
  inputText,
  readScript,
  reportSkipped,
  simCommand,
  slowOutputs,
  type SimOptions,
} from '../../src/cli/sim-shared.js';
import { wavOutput } from './wav-output.js';

interface KeyerOptions extends SimOptions {
  readonly text?: string;
  readonly script?: string;
  readonly wav?: string;
  readonly chart?: string;
}

async function scriptIn(path: string): Promise<Action<Operator>> {
  const { text, name } = await readScript(path);
  return parseScript(text, name, keyerVerbs());
}

async function simulateKeyer(file: string | undefined, options: KeyerOptions): Promise<void> {
  if (options.script !== undefined && (options.text ?? file) !== undefined) {
    throw new InputError('Give either --script or text, not both. A script sends text with "type TEXT".');
  }
  const input = options.script === undefined ? inputText(options.text, file) : await scriptIn(options.script);
  const configured = await configureFromOptions(keyer, options);
  await Outputs.during([options.script ?? file, options.config], async (outputs) => {
    const hear = wavOutput(outputs, options.wav);
    const chartFile = outputs.file(options.chart, 'svg');
    const watch = options.vcd === undefined ? ['key_out', 'uart_tx'] : slowOutputs(configured);
    const sim = simulate(configured, { watch, patience: LONGEST_RUN_OUT });
    outputs.vcd(options.vcd, sim);

    const chart = chartFile && new Chart(sim);
    const print = (text: string): boolean => process.stdout.write(text);
    const session = new Session(sim, configured.settings.key_active, { print, hear, chart });
    const skipped = typeof input === 'function' ? await session.play(input) : await session.send(input);
    if (chart) chartFile.write(chart.toSvg());
    print('\n');
    reportSkipped('a Morse code', skipped ?? []);
  });
}

export function keyerCommand(): Command {
  const command = simCommand('keyer')
    .description('Work the keyer, and print the Morse that is read off its key pin.')
    .argument('[file]', 'a text file to send, or - for standard input')
    .option('--text <text>', 'the text to send')
    .option('--script <file>', `play a script whose lines start with ${Object.keys(keyerVerbs()).join(', ')}`)
    .option('--wav <file>', 'write the sidetone')
    .option('--chart <file>', 'draw the contacts and the key line against time, as SVG')
    .action(simulateKeyer);
  return examples(command, [
    'markspace sim keyer --text "CQ CQ DE N0CALL <KN>" --set wpm=25 --wav cq.wav',
    'markspace sim keyer --script examples/keyer-cq.txt --chart cq.svg',
  ]);
}
