import { expect, test } from 'vitest';
import { disagreements } from '../support/random-check.js';
import { lacks } from '../support/tools.js';

const withTools = test.skipIf(lacks('iverilog', 'verilator'));

withTools('the simulator, Icarus and the synthesised netlist agree on 10 random designs', async () => {
  expect(await disagreements(0, 10)).toEqual({});
});

withTools.each([10, 35, 60])('the simulator and Icarus agree on 25 random designs from seed %i', async (seed) => {
  expect(await disagreements(seed, 25, { gates: false })).toEqual({});
});
