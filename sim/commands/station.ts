import { dirname } from 'node:path';
import type { Command } from 'commander';
import { LONGEST_RUN_OUT } from '../send-text.js';
import { loadScript } from '../station/load-script.js';
import { stationOnSamples } from '../station/design.js';
import { session } from '../station/session.js';
import { InputError } from '../../src/support/errors.js';
import { configureFromOptions, examples } from '../../src/cli/options.js';
import { Outputs } from '../../src/cli/sim-outputs.js';
import { readScript, simCommand, type SimOptions } from '../../src/cli/sim-shared.js';
import { withTerminal } from './terminal.js';
import { wavOutput } from './wav-output.js';

const PROBES = ['key_out', 'ptt_out', 'fsk_out', 'signal_led', 'core.transmitters.mode_switch.mode'];

export interface StationOptions extends SimOptions {
  readonly tune?: boolean;
  readonly strip?: string;
  readonly script?: string;
  readonly wav?: string;
  readonly screen?: string;
}

async function simulateStation(file: string | undefined, options: StationOptions): Promise<void> {
  const { script: path } = options;
  if (file !== undefined) {
    if (path !== undefined || options.wav !== undefined)
      throw new InputError(
        `Give either ${file} to receive, or --script to work the station. A script can have "audio ${file}".`,
      );
    const { receive } = await import('./station-receive.js');
    return Outputs.during([file, options.config], (outputs) => receive(file, options, outputs));
  }
  if (options.tune || options.strip !== undefined)
    throw new InputError('--tune and --strip are for a recording. Give its file.');
  if (path === undefined)
    throw new InputError('Give a script, such as --script examples/station-contact.txt, or a recording to receive.');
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
    .description('Work the station by a script, or play it a recording, and print what its serial port shows.')
    .argument('[file]', 'a recording in any usual format, to receive in the mode that is set; - is standard input')
    .option('--tune', "find the recording's signal, and tune to it")
    .option('--strip <file>', 'save all the Hell that is received, as PNG')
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
    'markspace sim station morse.mp3 --set mode=cw --tune',
    'echo "command help" | markspace sim station --script -',
  ]);
}
