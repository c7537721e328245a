import { expect, test } from 'vitest';
import { buildOne, COMBINATIONS } from '../../../bench/build-matrix.js';
import { BOARDS, findBoard } from '../../../src/fpga/boards/index.js';
import { DESIGN_NAMES } from '../../../src/exports/built-in-designs.js';
import { scratchFolder } from '../../helpers/tools.js';

/** `npm run builds` runs them all. */
const SAMPLE = [
  { design: 'station', board: 'icebreaker', mostCells: 5280 },
  { design: 'bas2', board: 'icestick', mostCells: 600 },
  { design: 'bas2', board: 'upduino3', mostCells: 600 },
  { design: 'hell', board: 'icesugar', mostCells: 5280 },
  { design: 'keyer', board: 'go-board', mostCells: 1280 },
];

/** Built, and held to the same margin, by the test of its packed bitstream. */
const COVERED = [...SAMPLE, { design: 'rtty', board: 'tinyfpga-bx' }];

test('the sample covers every board and every design, out of 26 builds', () => {
  expect(new Set(COVERED.map(({ board }) => board))).toEqual(new Set(BOARDS.map(({ name }) => name)));
  expect(new Set(COVERED.map(({ design }) => design))).toEqual(new Set(DESIGN_NAMES));
  expect(COMBINATIONS).toHaveLength(26);
});

test.each(SAMPLE)('$design builds on $board with 10% timing margin', async ({ design, board, mostCells }) => {
  const { report, problem } = await buildOne({ design, board: findBoard(board) }, scratchFolder());
  expect(problem).toBeUndefined();
  expect(report.clock.achievedMHz).toBeGreaterThanOrEqual(1.1 * report.clock.requiredMHz);
  expect(report.cells.used).toBeLessThanOrEqual(mostCells);
});
