import { expect, test } from 'vitest';
import { closestPll, planClock } from '../../../src/fpga/boards/clock.js';
import { findBoard } from '../../../src/fpga/boards/index.js';
import { lacks, runTool } from '../../helpers/tools.js';

test.skipIf(lacks('icepll'))('the PLL settings are those of icepll', () => {
  for (const inputMhz of [10, 12, 16, 25, 27, 48, 100, 133]) {
    for (const wantedMhz of [16, 20, 25.175, 31.5, 40, 48, 65, 100.1, 180, 275]) {
      const printed = runTool('icepll', ['-i', String(inputMhz), '-o', String(wantedMhz)]);
      const field = (name) => Number(new RegExp(`${name}: +([\\d.]+)`).exec(printed)[1]);
      expect(closestPll(inputMhz * 1e6, wantedMhz * 1e6), `${inputMhz} to ${wantedMhz}`).toMatchObject({
        divr: field('DIVR'),
        divf: field('DIVF'),
        divq: field('DIVQ'),
        filterRange: field('FILTER_RANGE'),
      });
    }
  }
});

test.each([
  ['icebreaker', 25_125_000, 'pad'],
  ['icesugar', 25_125_000, 'pad'],
  ['icestick', 25_125_000, 'core'],
  ['upduino3', 25_125_000, 'core'],
  ['tinyfpga-bx', 25_000_000, 'core'],
  ['go-board', 25_000_000, undefined],
])('the %s makes the pixel clock as %d Hz, with a PLL of kind %s', (board, hz, kind) => {
  const plan = planClock(findBoard(board), 25_175_000);
  expect([plan.hz, plan.pll?.kind]).toEqual([hz, kind]);
});

test("the board's own clock needs no PLL", () => {
  expect(planClock(findBoard('tinyfpga-bx'), 16e6)).toEqual({ hz: 16e6 });
  expect(planClock(findBoard('icestick'))).toEqual({ hz: 12e6 });
});

test('a clock outside the range of the PLL, or with no PLL, cannot be had', () => {
  expect(planClock(findBoard('icestick'), 15e6)).toBeUndefined();
  expect(planClock(findBoard('icestick'), 276e6)).toBeUndefined();
  expect(planClock(findBoard('go-board'), 50e6)).toBeUndefined();
});
