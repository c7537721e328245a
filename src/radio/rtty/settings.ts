import { choiceSetting, numberSetting, switchSetting, type ValuesOf } from 'markspace';
import { videoSetting } from '../shared/video.js';
import { bitsPerSecond } from '../bas2/dividers.js';
import { matchedTuningProblem } from './matched/tuning.js';
import { USUAL_LEAD_SECONDS, USUAL_TAIL_SECONDS, type RttySenderOptions } from './sender/sender.js';
import { separationProblem, type RttySignal } from './superline/signal.js';
import { audioInputSetting } from '../shared/audio-input.js';
import { bas2Settings } from '../bas2/settings.js';

const TONE = { min: 500, max: 3200, unit: 'Hz' };

export const rttySettings = {
  mark: numberSetting({ ...TONE, default: 2125, help: 'The mark tone, received and sent' }),
  space: numberSetting({ ...TONE, default: 2295, help: 'The space tone, received and sent' }),
  ...bas2Settings,
  reverse: switchSetting({ default: false, help: 'Swaps the two tones, for a transceiver on the other sideband' }),
  squelch: switchSetting({ default: true, help: 'Prints nothing while there is no signal' }),
  demodulator: choiceSetting({
    choices: ['matched', 'classic'],
    default: 'matched',
    help: 'Filters matched to one bit, or the chain of the Superline MK III',
  }),
  limiter: switchSetting({ default: false, help: 'With demodulator=classic, the limiter is in (FM) and not out (AM)' }),
  input_filter: switchSetting({ default: false, help: 'With demodulator=classic, a band-pass round both tones' }),
  local_loop: switchSetting({ default: false, help: 'Holds the received line on mark, so that only sent text prints' }),
  scope: switchSetting({ default: false, help: "Adds two outputs for an oscilloscope's tuning cross" }),
  audio_input: audioInputSetting,
  video: videoSetting,
  ptt_lead: numberSetting({
    default: USUAL_LEAD_SECONDS * 1000,
    min: 50,
    max: 5000,
    unit: 'ms',
    help: 'From PTT to the first character. Steady mark fills all but the first 35 ms',
  }),
  ptt_tail: numberSetting({
    default: USUAL_TAIL_SECONDS * 1000,
    min: 0,
    max: 10_000,
    unit: 'ms',
    help: 'How long PTT stays on after the last character',
  }),
  diddle: switchSetting({
    default: true,
    help: 'Sends LTRS while PTT is on and there is no text, and not steady mark',
  }),
  fsk_active: choiceSetting({
    choices: ['space', 'mark'],
    default: 'space',
    help: 'The element for which fsk_out is high. It is low whenever PTT is off',
  }),
  echo: switchSetting({ default: true, help: 'Prints the text as it goes out, like received text' }),
};

export type RttySettings = ValuesOf<typeof rttySettings>;

export function rttySignalOf({ mark, space, baud }: Pick<RttySettings, 'mark' | 'space' | 'baud'>): RttySignal {
  return { markHz: mark, spaceHz: space, baud: bitsPerSecond(baud) };
}

export function rttyProblem(settings: RttySettings): string | undefined {
  const signal = rttySignalOf(settings);
  if (settings.demodulator === 'classic') return separationProblem(signal);
  const stray = (['limiter', 'input_filter'] as const).find((name) => settings[name]);
  if (stray)
    return `${stray} is a part of the classic demodulator. Set demodulator=classic too, or leave ${stray} off.`;
  return matchedTuningProblem(signal);
}

export function rttySenderOptions(
  settings: Pick<RttySettings, 'figures' | 'ptt_lead' | 'ptt_tail' | 'diddle' | 'fsk_active' | 'echo'>,
): RttySenderOptions {
  const { figures, ptt_lead, ptt_tail, diddle, fsk_active, echo } = settings;
  return { figures, leadSeconds: ptt_lead / 1000, tailSeconds: ptt_tail / 1000, diddle, fskActive: fsk_active, echo };
}
