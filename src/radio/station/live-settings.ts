import { enumeration } from 'markspace';

export const MODES = ['rtty', 'hell', 'cw'] as const;
export type Mode = (typeof MODES)[number];
export const MODE = enumeration('mode', MODES);

/** The demodulator's filters are sized for the slowest rate, and the baud clock for the fastest. */
export const BAUD = { least: 45, most: 150 };
export const PITCH = { least: 300, most: 3200, step: 10 };
/** The columns of the Hell strip in a second. */
export const SLANT = { least: 16, most: 19 };
export const MESSAGE_COUNT = 4;
export const LONGEST_MESSAGE = 120;

/** What commands change, as it is after power-up. The shift moves the space tone. */
export interface StartingValues {
  readonly mode: Mode;
  readonly baud: number;
  readonly markHz: number;
  readonly spaceHz: number;
  /** The pitch of Hell and of Morse. */
  readonly toneHz: number;
  readonly wpm: number;
  /** Whether there is a band receiver, and so the commands that move it. */
  readonly hasBand: boolean;
  readonly reverse: boolean;
  readonly uos: boolean;
  readonly squelch: boolean;
  /** Printable ASCII. */
  readonly messages: readonly string[];
}
