import type { Command } from 'commander';
import { InputError } from '../../src/support/errors.js';
import { examples } from '../../src/cli/options.js';
import { Outputs } from '../../src/cli/sim-outputs.js';
import { simCommand, type SimOptions } from '../../src/cli/sim-shared.js';

const AUDIO_NAME = /\.(?:wav|flac|og[ag]|opus|mp3|aif[cf]?|caf|m4a|mp4|aac|webm)$/i;

export interface RttyOptions extends SimOptions {
  readonly tune?: boolean;
  readonly screen?: string;
  readonly scope?: string;
  readonly text?: string;
  readonly wav?: string;
}

async function simulateRtty(file: string | undefined, options: RttyOptions, outputs: Outputs): Promise<void> {
  if (options.text === undefined && options.wav === undefined) {
    if (file === undefined)
      throw new InputError('Give an audio file to copy, or - for standard input, or --text "CQ DE N0CALL" to send.');
    return (await import('./rtty-receive.js')).receive(file, options, outputs);
  }
  const stray = options.tune ? '--tune' : options.scope === undefined ? file?.match(AUDIO_NAME)?.input : '--scope';
  if (stray) throw new InputError(`${stray} is for copying, and --text and --wav are for sending. Do one at a time.`);
  return (await import('./rtty-send.js')).send(file, options, outputs);
}

export function rttyCommand(): Command {
  const command = simCommand('rtty')
    .description('Copy RTTY from a recording and print it as it comes, or send text as AFSK.')
    .argument('[file]', 'a recording in any usual format, or with --wav a text file to send; - is standard input')
    .option('--tune', "find the signal's tones, polarity and baud rate, and use them")
    .option('--screen <file>', 'save what a monitor on the VGA pins shows at the end, as PNG')
    .option('--scope <file>', 'draw the tuning cross of the whole recording, as PNG')
    .option('--text <text>', 'the text to send')
    .option('--wav <file>', 'write the tones that are sent')
    .action((file: string | undefined, options: RttyOptions) =>
      Outputs.during([file, options.config], (outputs) => simulateRtty(file, options, outputs)),
    );
  return examples(command, [
    'markspace sim rtty recording.wav --tune --scope cross.png',
    'markspace sim rtty weather.mp3 --set mark=1275 --set space=1725 --set baud=50',
    'markspace sim rtty --text "CQ CQ DE N0CALL" --wav cq.wav',
  ]);
}
