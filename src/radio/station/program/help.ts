import { PADDLE_MODES } from '../../keyer/paddle-modes.js';
import { CW_PTT_MS } from '../../keyer/push-to-talk.js';
import { DASH_RATIO, FASTEST_FARNSWORTH, WEIGHT } from '../../keyer/shaping.js';
import { WPM } from '../../keyer/speed.js';
import { TONE_HZ } from '../../rtty/matched/tuning.js';
import type { CompactProgram } from '../../sequencer/compact/program.js';
import { BAUD, MESSAGE_COUNT, MODES, PITCH, REPEAT_PAUSE, SERIAL_NUMBER, SLANT } from '../live-settings.js';
import type { StartingValues } from '../live-settings.js';
import { LISTED } from './record.js';

const LINE_LENGTH = 56;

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

const span = ({ least, most }: Limits): string => `${least}-${most}`;
const ON_OFF = 'ON/OFF';
/** A point in the limits allows two decimals. */
const TAKES: Record<(typeof LISTED)[number], string> = {
  iambic: PADDLE_MODES.join('/'),
  weight: span(WEIGHT),
  dash_ratio: `${DASH_RATIO.least}.0-${DASH_RATIO.most}.0`,
  farnsworth: `0-${FASTEST_FARNSWORTH}`,
  cw_ptt: ON_OFF,
  cw_lead: `0-${CW_PTT_MS.most}`,
  cw_tail: `0-${CW_PTT_MS.most}`,
  cut_numbers: ON_OFF,
  type_ahead: ON_OFF,
  repeat_pause: span(REPEAT_PAUSE),
  serial: span(SERIAL_NUMBER),
};

function wrapped(usages: readonly string[]): string[] {
  const lines = [''];
  for (const usage of usages) {
    if (`${lines.at(-1)} ${usage},`.length > LINE_LENGTH) lines.push('');
    lines.push(`${lines.pop()} ${usage},`.trimStart());
  }
  return lines;
}

export function help(p: CompactProgram, values: StartingValues): Help {
  const messages = `1-${MESSAGE_COUNT}`;
  const lines = [
    `MODE ${MODES.join('/')}, BAUD ${span(BAUD)}, SHIFT ${span(shiftLimits(values))},`,
    `WPM ${span(WPM)}, REVERSE ${ON_OFF}, UOS ${ON_OFF}, SQUELCH ${ON_OFF},`,
    `STORE ${messages} TEXT, SEND ${messages}, LIST, STOP, STATUS, HELP,`,
    ...wrapped([
      ...(values.hasBand ? [`PITCH ${span(PITCH)}`, 'SEEK', `SLANT ${span(SLANT)}`] : []),
      ...LISTED.map((name) => `${name} ${TAKES[name]}`),
      'CALL TEXT',
      'GRAB',
      'NEXT',
      `REPEAT ${messages}`,
      'TX',
      'RX',
      'TUNE',
      ...(values.hasFlash ? ['SAVE'] : []),
      'DEFAULTS',
    ]),
    'KEYS: CTRL-C COMMAND, ESC STOP, F1-F4 SEND, F5-F7 MODE',
    `${values.hasBand ? 'F8/F9 PITCH, F10 SEEK, ' : ''}F11 GRAB, F12 NEXT`,
    'CTRL-F1-F4 SEND 5-8, CTRL-F5 TUNE, CTRL-T TX, CTRL-R RX',
  ]
    .join('\r\n')
    .toUpperCase();
  const text = p.text(lines);
  return { text, at: (word) => text + lines.search(new RegExp(`\\b${word}\\b`, 'i')) };
}
