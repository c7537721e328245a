// What the parts of the program share.
import type { CompactProgram } from '../../../sequencer/compact/program.js';
import type { Condition, Variable } from '../../../sequencer/expression.js';
import { MODES, type Mode, type StartingValues } from '../../live-settings.js';
import { EVENT } from '../../ports.js';
import { settings, type Settings } from '../record.js';
import { Ring } from './ring.js';
import { timers, type Timers } from './timers.js';

/** A command that is typed behind no more text than this acts at once. */
const OUTGOING_BYTES = 512;
export const HEARD_BYTES = 256;

/** Beside text, the outgoing queue holds these. Each acts when the text before it has gone. */
export const MARKER = { receive: 1, hold: 2, faster: 3, slower: 4, usual_speed: 5 } as const;
/** Set beside whatever a logging program has queued. */
export const FROM_HOST = 0x80;
/** The values of `held`. In Morse, only the second switches PTT on without `cw_ptt`. */
export const HELD = { typing: 1, forced: 2 } as const;

const FLAGS = [
  // As `serve` last saw them.
  'events',
  // Set by an abort, until `nextKey` has reported it.
  'stopped',
  // There is more to do at once, so the program does not sleep.
  'hurried',
  // PTT stays on between characters. While `live` is set, typed text goes out although `type_ahead` is on.
  'held',
  'live',
  'tuning',
  // The number of the message that is repeated, and of one that is to be sent now.
  'repeating',
  'asked',
  // Added to the Morse speed.
  'boost',
  // The lengths of the Morse elements have to be worked out again.
  'stale',
  // RTTY is about to end, so it sends no diddle.
  'hush',
  // Morse has switched PTT on, and it was keying at the last look.
  'amplifier',
  'was_morse',
  // The paddle is in the midst of a word.
  'paddling',
] as const;

/** What only a logging program changes: bits for `switches` and `keying`, a pitch, and three changes to the timing. */
export const HOST_FLAGS = [
  'pin_switches',
  'rtty_switches',
  'soft_paddle',
  'no_diddle',
  'sidetone',
  'compensation',
  'short_word_gap',
] as const;

export interface State extends Readonly<Record<(typeof FLAGS | typeof HOST_FLAGS)[number], Variable>> {
  readonly p: CompactProgram;
  readonly values: StartingValues;
  readonly settings: Settings;
  readonly timers: Timers;
  /** Text for the transmitter. */
  readonly outgoing: Ring;
  /** What was received or has gone out, until it is shown. */
  readonly heard: Ring;
  sees(event: keyof typeof EVENT): Condition;
  inMode(mode: Mode): Condition;
}

export function sharedState(p: CompactProgram, values: StartingValues): State {
  const flags = p.variables(...FLAGS, ...HOST_FLAGS);
  const saved = settings(p, values);
  return {
    ...flags,
    p,
    values,
    settings: saved,
    timers: timers(p, values.hasHost),
    outgoing: new Ring(p, OUTGOING_BYTES),
    heard: new Ring(p, HEARD_BYTES),
    sees: (event) => flags.events.has(EVENT[event]),
    inMode: (mode) => saved.mode.eq(MODES.indexOf(mode)),
  };
}
