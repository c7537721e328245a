import {
  choiceSetting,
  numberSetting,
  switchSetting,
  textSetting,
  type Board,
  type Setting,
  type ValuesOf,
} from 'markspace';
import { RASTERS } from '../hell/raster.js';
import { hasGlyph } from '../hell/text-filter.js';
import { BAUD, LONGEST_MESSAGE, MODES } from './live-settings.js';
import type { StationOptions } from './station.js';
import { matchedTuningProblem } from '../rtty/matched/tuning.js';
import { hellSettings, MESSAGES, storedForm } from '../hell/settings.js';
import { WPM } from '../keyer/speed.js';
import { keyerSettings } from '../keyer/settings.js';
import { rttySenderOptions, rttySettings, rttySignalOf } from '../rtty/settings.js';

const message = (number: number): Setting<string> =>
  textSetting({
    default: '',
    maxLength: LONGEST_MESSAGE,
    help: `What F${number} and "send ${number}" send, until another is stored`,
  });

function pick<From, Name extends keyof From>(from: From, ...names: Name[]): Pick<From, Name> {
  return Object.fromEntries(names.map((name) => [name, from[name]])) as Pick<From, Name>;
}

export const stationSettings = {
  mode: choiceSetting({ choices: MODES, default: 'rtty', help: 'The mode at power-up' }),
  baud: numberSetting({
    default: 45.45,
    min: BAUD.least,
    max: BAUD.most,
    unit: 'Bd',
    help: 'The RTTY speed at power-up',
  }),
  ...pick(rttySettings, 'mark', 'space', 'reverse', 'uos', 'squelch'),
  wpm: { ...keyerSettings.wpm, help: 'The Morse speed at power-up' },
  message1: message(1),
  message2: message(2),
  message3: message(3),
  message4: message(4),
  ...pick(rttySettings, 'figures', 'audio_input', 'video', 'ptt_lead', 'ptt_tail', 'diddle', 'fsk_active'),
  waterfall: switchSetting({
    default: true,
    help: 'Shows the band and received Hell below the text. Without it, the text fills the screen',
  }),
  ...pick(hellSettings, 'raster'),
  tone: { ...hellSettings.tone, help: 'The pitch of Hell and Morse, sent and received' },
  ...pick(keyerSettings, 'iambic', 'auto_space', 'swap', 'key_active', 'key_timeout', 'debounce'),
};

export type StationSettings = ValuesOf<typeof stationSettings>;

function messageProblem(name: string, text: string): string | undefined {
  const stray = [...text].find((character) => !hasGlyph(character));
  if (stray)
    return `${name} has ${JSON.stringify(stray)}, which no mode can send. Use letters, digits and the ASCII signs from ! to _.`;
  if (text.length <= LONGEST_MESSAGE) return undefined;
  return `${name} has ${text.length} characters in plain ASCII, and there is room for ${LONGEST_MESSAGE}. Shorten it.`;
}

export function stationProblem(settings: StationSettings): string | undefined {
  const problems = MESSAGES.map((name) => messageProblem(name, storedForm(settings[name])));
  return problems.find(Boolean) ?? matchedTuningProblem(rttySignalOf(settings));
}

/** The band receiver keeps its audio and its picture in SPRAM, which only an UltraPlus has. */
export const hasBand = (board?: Board): boolean => board?.device.startsWith('up') ?? true;

export function stationOptions(settings: StationSettings, board?: Board): StationOptions {
  return {
    hasBand: hasBand(board),
    hasWaterfall: hasBand(board) && settings.video && settings.waterfall,
    ...pick(settings, 'wpm', 'mode', 'reverse', 'uos', 'squelch', 'figures'),
    ...rttySignalOf(settings),
    messages: MESSAGES.map((name) => storedForm(settings[name])),
    toneHz: settings.tone,
    rtty: rttySenderOptions({ ...settings, echo: false }),
    hell: { raster: RASTERS[settings.raster], tailSeconds: settings.ptt_tail / 1000 },
    keyer: { wpm: WPM.usual, timeoutSeconds: settings.key_timeout },
  };
}
