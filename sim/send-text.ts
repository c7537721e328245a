import { ms, seconds } from '../src/language/hdl/index.js';
import { until, type Simulation } from '../src/language/simulator/index.js';
import { AudioListener } from './audio-listener.js';
import { pasteText } from './paste-text.js';
import { SerialTerminal } from './serial-terminal.js';

/** Enough for the last byte to raise PTT. */
const SETTLING = ms(1);
/** Enough for the audio pin to come to rest after PTT. */
const RUN_OUT = ms(50);
/** For the simulator's patience: a full queue with a slow call sign after each character takes hours. */
export const LONGEST_RUN_OUT = seconds(86_400);

export interface SendOptions {
  /** Whether the sender has a code for a character. A line end always goes. */
  readonly canSend: (character: string) => boolean;
  /** Takes each character that the sender echoes. */
  readonly print: (character: string) => void;
  /** Takes the filtered audio, at `LISTENER_RATE_HZ`. */
  readonly hear?: (samples: Float32Array) => void;
}

/**
 * Pastes text into a sender's serial port and runs until PTT drops. Gives the first characters that it skipped.
 * It reads `uart_tx`, `ptt_out` and, for `hear`, `audio_out`.
 */
export async function sendText(
  sim: Simulation,
  text: AsyncIterable<string> | Iterable<string>,
  { canSend, print, hear }: SendOptions,
): Promise<string[]> {
  const terminal = new SerialTerminal(sim, { print });
  const listener = hear && new AudioListener(sim, sim.io.audio_out, hear);
  sim.run(SETTLING);
  const skipped = await pasteText(sim, terminal, text, canSend);
  await sim.runAsync(function* () {
    yield SETTLING;
    yield until(sim.io.ptt_out, 0);
    yield RUN_OUT;
  });
  listener?.flush();
  return skipped;
}
