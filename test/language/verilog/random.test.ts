import { describe, expect, test } from 'vitest';
import { disagreements } from '../../helpers/random-check.js';
import { lacks } from '../../helpers/tools.js';

describe.skipIf(lacks('iverilog', 'verilator'))('random designs', () => {
  test('the simulator, Icarus and the synthesised netlist agree on 15 narrow ones', async () => {
    expect(await disagreements(0, 15, { widest: 6 })).toEqual([]);
  });

  test.each([0, 25, 50])('the simulator and Icarus agree on 25 wide ones from seed %i', async (seed) => {
    expect(await disagreements(seed, 25, { gates: false })).toEqual([]);
  });
});
