import { dirname } from 'node:path';
import type { Command } from 'commander';
import { LONGEST_RUN_OUT } from '../send-text.js';
import { loadScript } from '../station/load-script.js';
import { stationOnSamples } from '../station/operator.js';
import { session } from '../station/session.js';
import { InputError } from '../../src/support/errors.js';
import { configureFromOptions, examples } from '../../src/cli/options.js';
import { Outputs } from '../../src/cli/sim-outputs.js';
import { readScript, simCommand, type SimOptions } from '../../src/cli/sim-shared.js';
import { withTerminal } from './terminal.js';
import { wavOutput } from './wav-output.js';

const PROBES = ['key_out', 'ptt_out', 'fsk_out', 'signal_led', 'core.transmitters.mode_switch.mode'];

interface StationOptions extends SimOptions {
  readonly script?: string;
  readonly wav?: string;
  readonly screen?: string;
}

async function simulateStation(options: StationOptions): Promise<void> {
  const { script: path } = options;
  if (path === undefined) throw new InputError('Give a script, such as --script examples/station-contact.txt.');
  const { text, name } = await readScript(path);
  const configured = await configureFromOptions(stationOnSamples, options);
  const { play, audioFiles } = await loadScript(text, { name, folder: dirname(path), settings: configured.settings });
  await Outputs.during([path, ...audioFiles, options.config], async (outputs) => {
    const hear = wavOutput(outputs, options.wav);
    await withTerminal(configured, { ...options, outputs, probes: PROBES, patience: LONGEST_RUN_OUT }, (sim, print) =>
      sim.runAsync(session(sim, play, { print, hear })),
    );
  });
}

export function stationCommand(): Command {
  const command = simCommand('station')
    .description('Work the station by a script, and print what a terminal on its serial port shows.')
    .option('--script <file>', 'what is typed, pressed and received; - is standard input')
    .option('--wav <file>', 'write all that audio_out sends')
    .option('--screen <file>', 'save what a monitor on the VGA pins shows at the end, as PNG')
    .addHelpText(
      'after',
      "\nA script's lines start with command, type, keys, escape, receive, audio, paddle, press, close, open,\nspeed or wait.",
    )
    .action(simulateStation);
  return examples(command, [
    'markspace sim station --script examples/station-contact.txt --wav contact.wav --screen screen.png',
    'echo "command help" | markspace sim station --script -',
  ]);
}
