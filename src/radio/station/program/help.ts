import { WPM } from '../../keyer/speed.js';
import { TONE_HZ } from '../../rtty/matched/tuning.js';
import type { Program } from '../../sequencer/program.js';
import { BAUD, MESSAGE_COUNT, MODES, PITCH, SLANT, type StartingValues } from '../live-settings.js';

export interface Limits {
  readonly least: number;
  readonly most: number;
}

/** The space tone stays on its own side of the mark tone, and within the demodulator's range. */
export function shiftLimits({ markHz, spaceHz }: StartingValues): Limits {
  const mark = Math.round(markHz);
  return { least: BAUD.least, most: spaceHz > markHz ? TONE_HZ.most - mark : mark - TONE_HZ.least };
}

/** The commands' names, their choices and the wording of their errors are all places in the one help text. */
export interface Help {
  readonly text: number;
  /** The address of a word in it. A command's usage runs from its name to the next comma. */
  at(word: string): number;
}

export function help(p: Program, values: StartingValues): Help {
  const span = ({ least, most }: Limits): string => `${least}-${most}`;
  const lines = [
    `MODE ${MODES.join('/').toUpperCase()}, BAUD ${span(BAUD)}, SHIFT ${span(shiftLimits(values))},`,
    `WPM ${span(WPM)}, REVERSE ON/OFF, UOS ON/OFF, SQUELCH ON/OFF,`,
    `STORE 1-${MESSAGE_COUNT} TEXT, SEND 1-${MESSAGE_COUNT}, LIST, STOP, STATUS, HELP,`,
    ...(values.hasBand ? [`PITCH ${span(PITCH)}, SEEK, SLANT ${span(SLANT)},`] : []),
    'KEYS: CTRL-C COMMAND, ESC STOP, F1-F4 SEND, F5-F7 MODE',
    ...(values.hasBand ? ['F8/F9 PITCH, F10 SEEK'] : []),
  ].join('\r\n');
  const text = p.text(lines);
  return { text, at: (word) => text + lines.search(new RegExp(`\\b${word}\\b`, 'i')) };
}
