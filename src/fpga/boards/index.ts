import { looseKey } from '../../support/loose-key.js';
import { InputError } from '../../support/errors.js';
import { suggest } from '../../support/nearest.js';
import type { Board } from './board.js';
import { goBoard } from './go-board.js';
import { icebreaker } from './icebreaker.js';
import { icestick } from './icestick.js';
import { icesugar } from './icesugar.js';
import { tinyFpgaBx } from './tinyfpga-bx.js';
import { upduino3 } from './upduino3.js';

export type { Board, Positions } from './board.js';

export const BOARDS: readonly Board[] = [icebreaker, icestick, upduino3, icesugar, tinyFpgaBx, goBoard];
export const DEFAULT_BOARD = icebreaker;

export function findBoard(name: string): Board {
  const board = BOARDS.find((candidate) => looseKey(candidate.name) === looseKey(name));
  if (board) return board;
  const names = BOARDS.map((candidate) => candidate.name);
  throw new InputError(`Unknown board "${name}". ${suggest(name, names)}`);
}
