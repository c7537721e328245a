import { enumeration } from 'markspace';
import type { PADDLE_MODES } from '../keyer/paddle-modes.js';

export const MODES = ['rtty', 'hell', 'cw'] as const;
export type Mode = (typeof MODES)[number];
export const MODE = enumeration('mode', MODES);

/** The demodulator's filters are sized for the slowest rate, and the baud clock for the fastest. */
export const BAUD = { least: 45, most: 150 };
export const PITCH = { least: 300, most: 3200, step: 10 };
/** The columns of the Hell strip in a second. */
export const SLANT = { least: 16, most: 19 };
/** In seconds. */
export const REPEAT_PAUSE = { least: 1, most: 30, usual: 4 };
export const SERIAL_NUMBER = { least: 1, most: 9999 };
export const MESSAGE_COUNT = 8;
export const LONGEST_MESSAGE = 120;
/** The messages that a bitstream starts with have so many characters in all. */
export const BUILT_MESSAGE_ROOM = 512;
export const LONGEST_CALL = 15;

/** What a build has. */
export interface Features {
  /** A band receiver, and so the commands that move it. */
  readonly hasBand: boolean;
  readonly hasFlash: boolean;
  /** The serial port is a WinKeyer's, and no terminal's. */
  readonly hasHost: boolean;
}

/** What commands change, as it is after power-up. The shift moves the space tone. */
export interface StartingValues extends Features {
  readonly mode: Mode;
  readonly baud: number;
  readonly markHz: number;
  readonly spaceHz: number;
  /** The pitch of Hell and of Morse. */
  readonly toneHz: number;
  readonly wpm: number;
  readonly reverse: boolean;
  readonly uos: boolean;
  readonly squelch: boolean;
  readonly iambic: (typeof PADDLE_MODES)[number];
  readonly swap: boolean;
  readonly auto_space: boolean;
  readonly weight: number;
  readonly dash_ratio: number;
  readonly farnsworth: number;
  readonly cw_ptt: boolean;
  readonly cw_lead: number;
  readonly cw_tail: number;
  readonly cut_numbers: boolean;
  readonly type_ahead: boolean;
  readonly repeat_pause: number;
  /** Printable ASCII. */
  readonly messages: readonly string[];
}
