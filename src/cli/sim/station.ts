import { dirname } from 'node:path';
import type { Command } from 'commander';
import { WholeFile } from '../../files/atomic.js';
import { readText } from '../../files/text.js';
import { InputError } from '../../support/errors.js';
import { configureFromOptions, examples } from '../options.js';
import { refuseOneFileTwice } from './distinct-files.js';
import { simCommand, wholeInputText, withVcd, type SimOptions } from './shared.js';

/** The outputs, less those of the beam, which would bury them under millions of edges a second. */
const PROBES = ['uart_tx', 'key_out', 'ptt_out', 'fsk_out', 'signal_led', 'core.transmitters.mode_switch.mode'];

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
  const [{ simulate }, { stationOnSamples }, { loadScript }, { session }, { LONGEST_RUN_OUT }] = await Promise.all([
    import('../../simulator/index.js'),
    import('../../../sim/station/operator.js'),
    import('../../../sim/station/load-script.js'),
    import('../../../sim/station/session.js'),
    import('../../../sim/send-text.js'),
  ]);
  const [{ LISTENER_RATE_HZ }, { WavWriter }, monitor] = await Promise.all([
    import('../../../sim/audio-listener.js'),
    import('../../../sim/audio/wav-writer.js'),
    import('../../../sim/monitor.js'),
  ]);
  const configured = await configureFromOptions(stationOnSamples, options);
  const { settings } = configured;
  if (options.screen !== undefined && !settings.video) {
    throw new InputError('With video=false there is no screen. Set video=true, or leave --screen out.');
  }
  const { play, audioFiles } = await loadScript(source.text, { ...source, settings });
  refuseOneFileTwice([path, ...audioFiles, options.config, options.wav, options.screen, options.vcd]);

  let isLineOpen = false;
  // A line end arrives as carriage return and line feed, and is printed as a text file has it.
  const print = (character: string): void => {
    if (character === '\r') return;
    process.stdout.write(character);
    isLineOpen = character !== '\n';
  };
  const wav = options.wav === undefined ? undefined : new WavWriter(options.wav, LISTENER_RATE_HZ);
  let png: WholeFile | undefined;
  try {
    png = options.screen === undefined ? undefined : new WholeFile(options.screen);
    await withVcd(options.vcd, async (attach) => {
      const sim = simulate(configured, { watch: options.vcd === undefined ? [] : PROBES, patience: LONGEST_RUN_OUT });
      attach(sim);
      if (png) sim.watch([monitor.SCREEN_MEMORY]);
      await sim.runAsync(session(sim, play, { print, hear: wav && ((samples) => wav.write(samples)) }));
      png?.write(sim.run(monitor.photograph(sim)).toPng());
    });
    wav?.commit();
    png?.commit();
  } finally {
    if (isLineOpen) print('\n');
    wav?.discard();
    png?.discard();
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
