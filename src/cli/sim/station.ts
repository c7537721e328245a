import { dirname } from 'node:path';
import type { Command } from 'commander';
import { readText } from '../../files/text.js';
import { InputError } from '../../support/errors.js';
import { configureFromOptions, examples } from '../options.js';
import { refuseOneFileTwice } from './distinct-files.js';
import { simCommand, wholeInputText, type SimOptions } from './shared.js';

const PROBES = ['key_out', 'ptt_out', 'fsk_out', 'signal_led', 'core.transmitters.mode_switch.mode'];

interface StationOptions extends SimOptions {
  readonly script?: string;
  readonly wav?: string;
  readonly screen?: string;
}

async function simulateStation(options: StationOptions): Promise<void> {
  const { script: path } = options;
  if (path === undefined) throw new InputError('Give a script, such as --script examples/station-contact.txt.');
  const source =
    path === '-'
      ? { text: await wholeInputText(undefined, path), name: 'Standard input', folder: '.' }
      : { text: readText(path), name: path, folder: dirname(path) };
  const [{ withTerminal }, { stationOnSamples }, { loadScript }, { session }] = await Promise.all([
    import('./terminal.js'),
    import('../../../sim/station/operator.js'),
    import('../../../sim/station/load-script.js'),
    import('../../../sim/station/session.js'),
  ]);
  const [{ LONGEST_RUN_OUT }, { LISTENER_RATE_HZ }, { WavWriter }] = await Promise.all([
    import('../../../sim/send-text.js'),
    import('../../../sim/audio-listener.js'),
    import('../../../sim/audio/wav-writer.js'),
  ]);
  const configured = await configureFromOptions(stationOnSamples, options);
  const { play, audioFiles } = await loadScript(source.text, { ...source, settings: configured.settings });
  refuseOneFileTwice([path, ...audioFiles, options.config, options.wav, options.screen, options.vcd]);

  const wav = options.wav === undefined ? undefined : new WavWriter(options.wav, LISTENER_RATE_HZ);
  try {
    await withTerminal(configured, { ...options, probes: PROBES, patience: LONGEST_RUN_OUT }, (sim, print) =>
      sim.runAsync(session(sim, play, { print, hear: wav && ((samples) => wav.write(samples)) })),
    );
    wav?.commit();
  } finally {
    wav?.discard();
  }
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
