import { dirname } from 'node:path';
import type { Command } from 'commander';
import { LONGEST_RUN_OUT } from '../send-text.js';
import { loadScript } from '../station/load-script.js';
import { stationOnSamples } from '../station/design.js';
import { AudioListener } from '../audio-listener.js';
import { StationOperator } from '../station/operator.js';
import { session } from '../station/session.js';
import { keyboardTypist, typistFor } from '../station/surroundings.js';
import { flashFor } from './station-flash.js';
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
  readonly flash?: string;
  readonly serial?: string;
}

async function work({ script: path, serial, ...options }: StationOptions): Promise<void> {
  const source = path === undefined ? undefined : await readScript(path);
  const configured = await configureFromOptions(stationOnSamples, options);
  const { settings } = configured;
  const script = source && (await loadScript(source.text, { name: source.name, folder: dirname(path!), settings }));
  await Outputs.during([path, ...(script?.audioFiles ?? []), options.config], async (outputs) => {
    const hear = wavOutput(outputs, options.wav);
    const plugInFlash = flashFor(configured, outputs, options.flash);
    await withTerminal(
      configured,
      { ...options, outputs, probes: PROBES, patience: LONGEST_RUN_OUT },
      async (sim, print) => {
        plugInFlash(sim);
        const listener = hear && new AudioListener(sim, sim.io.audio_out, hear);
        const typist = serial === undefined ? typistFor(sim, settings, print) : keyboardTypist(sim, print);
        const played = script && session(new StationOperator(sim, typist), script.play);
        if (serial === undefined) await sim.runAsync(played!);
        else {
          if (played) sim.start(played);
          const { runLive } = await import('../station/live.js');
          await runLive(sim, serial, settings.host === 'winkeyer');
        }
        listener?.flush();
      },
    );
  });
}

async function simulateStation(file: string | undefined, options: StationOptions): Promise<void> {
  const { script: path } = options;
  if (file !== undefined) {
    if (path !== undefined || options.wav !== undefined || options.serial !== undefined)
      throw new InputError(
        `Give either ${file} to receive, or --script to work the station. A script can have "audio ${file}".`,
      );
    const { receive } = await import('./station-receive.js');
    return Outputs.during([file, options.config], (outputs) => receive(file, options, outputs));
  }
  if (options.tune || options.strip !== undefined)
    throw new InputError('--tune and --strip are for a recording. Give its file.');
  if (path === undefined && options.serial === undefined)
    throw new InputError(
      'Give a script, such as --script examples/station-contact.txt, or a recording to receive, or --serial.',
    );
  return work(options);
}

export function stationCommand(): Command {
  const command = simCommand('station')
    .description('Work the station by a script, or play it a recording, and print what its serial port shows.')
    .argument('[file]', 'a recording in any usual format, to receive in the mode that is set; - is standard input')
    .option('--tune', "find the recording's signal, and tune to it")
    .option('--strip <file>', 'save all the Hell that is received, as PNG')
    .option('--script <file>', 'what is typed, pressed and received; - is standard input')
    .option('--serial <path>', 'join the serial port to a device or pseudo-terminal, and run in real time until Ctrl-C')
    .option('--flash <file>', 'keep the flash, and so the saved settings, in this file; a missing one is made')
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
    'markspace sim station --set host=winkeyer --serial /tmp/keyer --wav sent.wav',
  ]);
}
