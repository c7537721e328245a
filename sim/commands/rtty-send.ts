import { rttyOnSamples } from '../rtty/copy.js';
import { LONGEST_RUN_OUT, sendText } from '../send-text.js';
import { hasCode } from '../../src/radio/rtty/sender/encoder.js';
import { configureFromOptions } from '../../src/cli/options.js';
import type { Outputs } from '../../src/cli/sim-outputs.js';
import type { RttyOptions } from './rtty.js';
import { inputText, reportSkipped } from '../../src/cli/sim-shared.js';
import { withTerminal } from './terminal.js';
import { wavOutput } from './wav-output.js';

const PROBES = ['line_out', 'ptt_out', 'fsk_out'];

export async function send(file: string | undefined, options: RttyOptions, outputs: Outputs): Promise<void> {
  const text = inputText(options.text, file);
  const configured = await configureFromOptions(rttyOnSamples, options, { echo: true });
  const canSend = (character: string): boolean => hasCode(character, configured.settings.figures);
  const hear = wavOutput(outputs, options.wav);
  const terminal = { ...options, outputs, probes: PROBES, patience: LONGEST_RUN_OUT };
  const skipped = await withTerminal(configured, terminal, (sim, print) => {
    sim.watch(['ptt_out', ...(hear ? ['audio_out'] : [])]);
    return sendText(sim, text, { canSend, print, hear });
  });
  reportSkipped('a Baudot code', skipped);
}
