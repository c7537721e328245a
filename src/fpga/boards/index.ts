import { looseKey } from '../../support/loose-key.js';
import { InputError } from '../../support/errors.js';
import { suggest } from '../../support/nearest.js';
import type { Board } from './board.js';
import { blackIce, blackIceII } from './blackice.js';
import { upduino1, upduino2 } from './early-upduinos.js';
import { icesugarNano } from './icesugar-nano.js';
import { hx1kBlink, hx8kBreakout, up5kBreakout } from './lattice.js';
import { fomuHacker, fomuPvt, icebreakerBitsy } from './usb-boards.js';
import { goBoard } from './go-board.js';
import { icebreaker } from './icebreaker.js';
import { icestick } from './icestick.js';
import { icesugar } from './icesugar.js';
import { tinyFpgaBx } from './tinyfpga-bx.js';
import { upduino3 } from './upduino3.js';

export type { Board, Positions } from './board.js';

/** The boards with a wiring plan for the radio. `emit` writes constraints for each of these. */
export const BOARDS: readonly Board[] = [icebreaker, icestick, upduino3, icesugar, tinyFpgaBx, goBoard];

export const ALL_BOARDS: readonly Board[] = [
  ...BOARDS,
  icebreakerBitsy,
  icesugarNano,
  upduino1,
  upduino2,
  fomuHacker,
  fomuPvt,
  up5kBreakout,
  hx1kBlink,
  hx8kBreakout,
  blackIce,
  blackIceII,
];
export const DEFAULT_BOARD = icebreaker;

export function findBoard(name: string): Board {
  const board = ALL_BOARDS.find((candidate) => looseKey(candidate.name) === looseKey(name).replace(/v(?=\d$)/, ''));
  if (board) return board;
  const names = ALL_BOARDS.map((candidate) => candidate.name);
  throw new InputError(`Unknown board "${name}". ${suggest(name, names)}`);
}
