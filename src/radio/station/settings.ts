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
import { BAUD, BUILT_MESSAGE_ROOM, LONGEST_MESSAGE, MODES, REPEAT_PAUSE } from './live-settings.js';
import { MACRO_LIST, withoutMacros } from './macros.js';
import type { StationOptions } from './station.js';
import { matchedTuningProblem } from '../rtty/matched/tuning.js';
import { hellSettings, MESSAGES as FIRST_MESSAGES, storedForm } from '../hell/settings.js';
import { WPM } from '../keyer/speed.js';
import { keyerSettings } from '../keyer/settings.js';
import { rttySenderOptions, rttySettings, rttySignalOf } from '../rtty/settings.js';

export const MESSAGES = [...FIRST_MESSAGES, 'message5', 'message6', 'message7', 'message8'] as const;

const keyFor = (number: number): string =>
  number > FIRST_MESSAGES.length ? `Ctrl-F${number - FIRST_MESSAGES.length}` : `F${number}`;

const message = (number: number): Setting<string> =>
  textSetting({
    default: '',
    maxLength: LONGEST_MESSAGE,
    help: `What ${keyFor(number)} and "send ${number}" send, until another is stored`,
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
  message5: message(5),
  message6: message(6),
  message7: message(7),
  message8: message(8),
  type_ahead: switchSetting({ default: false, help: 'Holds typed text on a line of its own, until Ctrl-T sends it' }),
  cut_numbers: switchSetting({ default: false, help: 'In Morse, {nr} and {rst} have T for 0 and N for 9' }),
  repeat_pause: numberSetting({
    default: REPEAT_PAUSE.usual,
    min: REPEAT_PAUSE.least,
    max: REPEAT_PAUSE.most,
    unit: 's',
    integer: true,
    help: 'How long the station listens before it repeats a message',
  }),
  host: choiceSetting({
    choices: ['terminal', 'winkeyer'],
    default: 'terminal',
    help: 'What the serial port talks to: a terminal, or a logging program that expects a WinKeyer',
  }),
  saving: choiceSetting({
    choices: ['auto', 'on', 'off'],
    default: 'auto',
    help: "Lets the save command use the board's flash. With auto it is on, unless the serial port shares the flash's pins",
  }),
  ...pick(rttySettings, 'figures', 'audio_input', 'video', 'ptt_lead', 'ptt_tail', 'diddle', 'fsk_active'),
  waterfall: switchSetting({
    default: true,
    help: 'Shows the band and received Hell below the text. Without it, the text fills the screen',
  }),
  ...pick(hellSettings, 'raster'),
  tone: { ...hellSettings.tone, help: 'The pitch of Hell and Morse, sent and received' },
  ...pick(keyerSettings, 'iambic', 'auto_space', 'swap', 'key_active', 'key_timeout', 'debounce'),
  ...pick(keyerSettings, 'weight', 'dash_ratio', 'farnsworth', 'cw_ptt', 'cw_lead', 'cw_tail'),
};

export type StationSettings = ValuesOf<typeof stationSettings>;

function messageProblem(name: string, text: string): string | undefined {
  const stray = [...withoutMacros(text)].find((character) => !hasGlyph(character));
  if (stray === '{' || stray === '}')
    return `${name} has a "${stray}" that is no part of ${MACRO_LIST.toLowerCase()}. Use one of those.`;
  if (stray)
    return `${name} has ${JSON.stringify(stray)}, which no mode can send. Use letters, digits and the ASCII signs from ! to _.`;
  if (text.length <= LONGEST_MESSAGE) return undefined;
  return `${name} has ${text.length} characters in plain ASCII, and there is room for ${LONGEST_MESSAGE}. Shorten it.`;
}

export function stationProblem(settings: StationSettings, board?: Board): string | undefined {
  const problems = MESSAGES.map((name) => messageProblem(name, storedForm(settings[name])));
  const { length } = MESSAGES.map((name) => storedForm(settings[name])).join('');
  if (length > BUILT_MESSAGE_ROOM) {
    problems.push(
      `The messages have ${length} characters in all, and a bitstream has room for ${BUILT_MESSAGE_ROOM}. Shorten them, or store some with the store command and save them.`,
    );
  }
  if (settings.saving === 'on' && board && !board.flash)
    problems.push(
      `The ${board.title} does not say where its flash is. Add "flash" to its description, or set saving=off.`,
    );
  return problems.find(Boolean) ?? matchedTuningProblem(rttySignalOf(settings));
}

/** The bridge then drives the flash's clock, and nothing in the chip can make it let go. */
export function sharesFlashPins({ flash, parts, wiring }: Board): boolean {
  return parts.some(({ name, pin }) => name === wiring.uart_rx && Object.values(flash ?? {}).includes(pin));
}

export function hasFlash({ saving }: StationSettings, board?: Board): boolean {
  return saving === 'auto' ? !board || (board.flash !== undefined && !sharesFlashPins(board)) : saving === 'on';
}

/** The band receiver keeps its audio and its picture in SPRAM, which only an UltraPlus has. */
export const hasBand = (board?: Board): boolean => board?.device.startsWith('up') ?? true;

export function stationOptions(settings: StationSettings, board?: Board): StationOptions {
  // The program for a logging program takes more block RAM, and a chip without SPRAM has its buffers there too.
  const codesInLogic = settings.host === 'winkeyer' || !hasBand(board);
  return {
    hasBand: hasBand(board),
    hasFlash: hasFlash(settings, board),
    hasHost: settings.host === 'winkeyer',
    hasWaterfall: hasBand(board) && settings.video && settings.waterfall,
    ...pick(settings, 'wpm', 'mode', 'reverse', 'uos', 'squelch', 'figures'),
    ...pick(settings, 'swap', 'auto_space', 'weight', 'dash_ratio', 'farnsworth', 'cw_ptt', 'cw_lead', 'cw_tail'),
    ...pick(settings, 'cut_numbers', 'type_ahead', 'repeat_pause'),
    iambic: settings.iambic === 'classic' ? 'b' : settings.iambic,
    ...rttySignalOf(settings),
    messages: MESSAGES.map((name) => storedForm(settings[name])),
    toneHz: settings.tone,
    rtty: { ...rttySenderOptions({ ...settings, echo: false }), codesInLogic },
    hell: { raster: RASTERS[settings.raster], tailSeconds: settings.ptt_tail / 1000, hasTightFont: true },
    keyer: {
      wpm: WPM.usual,
      timeoutSeconds: settings.key_timeout,
      codesInLogic,
      memoryInSpram: settings.host === 'winkeyer' && hasBand(board),
    },
  };
}
