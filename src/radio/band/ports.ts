// What the band receiver's program and its circuits agree on.
import { SAMPLE_RATE_HZ } from 'markspace/parts';

export const IN = { cosine: 0, sine: 1, told_name: 2, told_value: 3, switches: 4 } as const;
export const SWITCH = { reverse: 1, squelch: 2 } as const;

/** `wait`, `measure` and `found` keep the sequencer waiting. */
export const OUT = {
  /** Until the sample of that number has come, or the controller has something to tell. */
  wait: 0,
  end: 1,
  step: 2,
  measure: 3,
  mark_level: 4,
  /** Hands both levels to the frame decoder. */
  space_level: 5,
  /** A 1 and then the elements, with 1 for a dash. A 1 alone is a space. */
  morse: 6,
  /** Row × 256 + column. */
  place: 7,
  shade: 8,
  /** The waterfall's newest row. */
  scroll: 9,
  found: 10,
} as const;

/** What the controller can tell it, numbered from 1. After `mode` it starts afresh. */
export const TOLD = ['pace', 'mark', 'space', 'mode', 'seek'] as const;
export const RECEIVED_MODES = ['rtty', 'hell', 'cw'] as const;

export const stepOf = (hz: number): number => Math.round((hz / SAMPLE_RATE_HZ) * 2 ** 16);

export const PACE_TURN = 2 ** 15;
/** The program works in turns: a sixteenth of an RTTY bit, a dot of the Hell strip, or 4 ms of Morse. */
export const paceOf = (turnsPerSecond: number): number => Math.round((turnsPerSecond / SAMPLE_RATE_HZ) * PACE_TURN);
export const MORSE_TURN_HZ = 250;
export const STRIP = { dotsInColumn: 28, columnHz: 17.5, firstRow: 128, lines: 2 };

/** The picture is 256 rows of 256 dots. The waterfall goes round in the first 128, and the marks of the tones are the last. */
export const PICTURE = { columns: 256, waterfallRows: 128, marksRow: 255, shades: 16 };
export const WATERFALL = { firstStep: stepOf(280), stepsInColumn: 88 };
