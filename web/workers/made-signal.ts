// Another station that calls CQ, in the mode and on the tones that the receiver is set to.
import { joinSamples, resample } from '../../sim/audio/resampler.js';
import { LISTENER_RATE_HZ } from '../../sim/audio-listener.js';
import { BaudotEncoder } from '../../sim/baudot-encoder.js';
import { throughChannel } from '../../sim/radio/channel.js';
import { morseSignal } from '../../sim/radio/morse-signal.js';
import { rttySignal } from '../../sim/radio/rtty-signal.js';
import { sendText } from '../../sim/send-text.js';
import { RUN_OUT_SECONDS } from '../../sim/station/copy.js';
import { builtInDesign } from '../../src/exports/built-in-designs.js';
import { configure } from '../../src/fpga/design/index.js';
import { simulate } from '../../src/language/simulator/index.js';
import { SAMPLE_RATE_HZ } from '../../src/parts/audio-sample.js';
import type { Dial } from './recording.js';

const CALL = 'CQ CQ DE N0CALL N0CALL PSE K';
const SNR_DB = 3;
const AMPLITUDE = 0.1;
/** Until the receiver has printed all that it has heard. */
export const RUN_OUT_SAMPLES = Math.max(...Object.values(RUN_OUT_SECONDS)) * SAMPLE_RATE_HZ;

/** From the Hell sender's own circuit. */
async function hellSignal(tone: number): Promise<Float32Array> {
  const sim = simulate(configure(await builtInDesign('hell'), { settings: { tone } }), {
    watch: ['uart_tx', 'ptt_out'],
  });
  const blocks: Float32Array[] = [];
  await sendText(sim, [`  ${CALL}`], { canSend: () => true, print: () => {}, hear: (block) => blocks.push(block) });
  return resample(joinSamples(blocks), LISTENER_RATE_HZ, SAMPLE_RATE_HZ).map((sample) => sample * AMPLITUDE);
}

async function cleanSignal({ mode, tone, rtty }: Dial): Promise<Float32Array> {
  if (mode === 'hell') return hellSignal(tone);
  if (mode === 'cw') return morseSignal(CALL, { toneHz: tone, amplitude: AMPLITUDE });
  const codes = [...new BaudotEncoder().encode(`RYRYRY ${CALL}\n`)];
  return rttySignal(codes, { markHz: rtty.mark, spaceHz: rtty.space, baud: rtty.baud });
}

/** It ends in noise. After a dead silence, the Morse receiver would take the next signal's noise for marks. */
export async function madeSignal(dial: Dial): Promise<Float32Array> {
  return throughChannel(joinSamples([await cleanSignal(dial), new Float32Array(RUN_OUT_SAMPLES)]), {
    snrDb: SNR_DB,
    seed: Date.now() % 1000,
  });
}
