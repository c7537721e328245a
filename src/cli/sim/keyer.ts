import type { Command } from 'commander';
import { Chart } from '../../../sim/keyer/chart.js';
import type { Operator } from '../../../sim/keyer/operator.js';
import { keyerVerbs } from '../../../sim/keyer/verbs.js';
import { parseScript, type Action } from '../../../sim/script.js';
import type { KeyerSettings } from '../../designs/keyer-settings.js';
import { WholeFile } from '../../files/atomic.js';
import { readText } from '../../files/text.js';
import { InputError } from '../../support/errors.js';
import { configureFromOptions, examples } from '../options.js';
import { refuseOneFileTwice } from './distinct-files.js';
import { inputText, simCommand, wholeInputText, withVcd, type SimOptions } from './shared.js';

interface KeyerOptions extends SimOptions {
  readonly text?: string;
  readonly script?: string;
  readonly wav?: string;
  readonly chart?: string;
}

async function scriptIn(path: string): Promise<Action<Operator>> {
  if (path === '-') return parseScript(await wholeInputText(undefined, path), 'Standard input', keyerVerbs());
  return parseScript(readText(path), path, keyerVerbs());
}

async function simulateKeyer(file: string | undefined, options: KeyerOptions): Promise<void> {
  if (options.script !== undefined && (options.text ?? file) !== undefined) {
    throw new InputError('Give either --script or text, not both. A script sends text with "type TEXT".');
  }
  refuseOneFileTwice([options.script ?? file, options.config, options.wav, options.chart, options.vcd]);
  const input = options.script === undefined ? inputText(options.text, file) : await scriptIn(options.script);
  const configured = await configureFromOptions('keyer', options);
  const [{ simulate }, { Session }, { LONGEST_RUN_OUT }, { LISTENER_RATE_HZ }, { WavWriter }] = await Promise.all([
    import('../../simulator/index.js'),
    import('../../../sim/keyer/session.js'),
    import('../../../sim/send-text.js'),
    import('../../../sim/audio-listener.js'),
    import('../../../sim/audio/wav-writer.js'),
  ]);

  const wav = options.wav === undefined ? undefined : new WavWriter(options.wav, LISTENER_RATE_HZ);
  let chartFile: WholeFile | undefined;
  try {
    chartFile = options.chart === undefined ? undefined : new WholeFile(options.chart);
    const skipped = await withVcd(options.vcd, async (attach) => {
      const sim = simulate(configured, {
        watch: options.vcd === undefined ? [] : undefined,
        patience: LONGEST_RUN_OUT,
      });
      attach(sim);
      const chart = chartFile && new Chart(sim);
      const session = new Session(sim, (configured.settings as KeyerSettings).key_active, {
        print: (text) => process.stdout.write(text),
        hear: wav && ((samples) => wav.write(samples)),
        chart,
      });
      const unsent = typeof input === 'function' ? await session.play(input) : await session.send(input);
      if (chart) chartFile?.write(chart.toSvg());
      return unsent ?? [];
    });
    process.stdout.write('\n');
    wav?.commit();
    chartFile?.commit();
    if (skipped.length > 0) {
      console.error(`Skipped for want of a Morse code: ${skipped.map((each) => JSON.stringify(each)).join(' ')}`);
    }
  } finally {
    wav?.discard();
    chartFile?.discard();
  }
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
