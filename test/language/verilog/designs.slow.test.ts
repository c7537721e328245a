import { expect, test } from 'vitest';
import { changesOf, recordExercise } from '../../../bench/recorded-run.js';
import { DESIGN_NAMES } from '../../../src/exports/built-in-designs.js';
import { firstDifference, onIcarus, onVerilator, VERILATOR_TOOLS } from '../../helpers/replay.js';
import { lacks } from '../../helpers/tools.js';

/** Icarus takes minutes for the whole testbench of a larger design. */
const ICARUS_CYCLES = { bas2: Infinity, hell: 200_000, keyer: 300_000, rtty: 100_000, station: 50_000 };

test.skipIf(lacks('iverilog')).each(DESIGN_NAMES)('Icarus agrees with the simulator on %s', async (name) => {
  const run = await recordExercise(name, ICARUS_CYCLES[name]);
  const expected = changesOf('output', run);
  expect(expected.filter(({ cycle }) => cycle > 0)).not.toEqual([]);
  expect(firstDifference(expected, onIcarus(run.netlist, run))).toBeUndefined();
});

test.skipIf(lacks(...VERILATOR_TOOLS)).each(DESIGN_NAMES.filter((name) => ICARUS_CYCLES[name] < Infinity))(
  'Verilator agrees with the simulator on the whole testbench of %s',
  async (name) => {
    const run = await recordExercise(name);
    expect(firstDifference(changesOf('output', run), onVerilator(run.netlist, run))).toBeUndefined();
  },
);
