import { LISTENER_RATE_HZ } from '../../../sim/audio-listener.js';
import { WavWriter } from '../../../sim/audio/wav-writer.js';
import { rttyOnSamples } from '../../../sim/rtty/copy.js';
import { LONGEST_RUN_OUT, sendText } from '../../../sim/send-text.js';
import { hasCode } from '../../circuits/superline/sender/encoder.js';
import { configureFromOptions } from '../options.js';
import type { RttyOptions } from './rtty.js';
import { inputText } from './shared.js';
import { withTerminal } from './terminal.js';

const PROBES = ['line_out', 'ptt_out', 'fsk_out'];

export async function send(file: string | undefined, options: RttyOptions): Promise<void> {
  const text = inputText(options.text, file);
  const configured = await configureFromOptions(rttyOnSamples, options, { echo: true });
  const canSend = (character: string): boolean => hasCode(character, configured.settings.figures);
  const wav = options.wav === undefined ? undefined : new WavWriter(options.wav, LISTENER_RATE_HZ);
  try {
    const skipped = await withTerminal(
      configured,
      { ...options, probes: PROBES, patience: LONGEST_RUN_OUT },
      (sim, print) => {
        sim.watch(['ptt_out', ...(wav ? ['audio_out'] : [])]);
        return sendText(sim, text, { canSend, print, hear: wav && ((samples) => wav.write(samples)) });
      },
    );
    wav?.commit();
    if (skipped.length > 0) {
      console.error(`Skipped for want of a Baudot code: ${skipped.map((each) => JSON.stringify(each)).join(' ')}`);
    }
  } finally {
    wav?.discard();
  }
}
