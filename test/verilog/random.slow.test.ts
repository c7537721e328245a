import { expect, test } from 'vitest';
import { disagreements } from '../support/random-check.js';
import { lacks } from '../support/tools.js';

const BATCH = 25;
const first = Number(process.env.MARKSPACE_FIRST_SEED ?? 100);
const count = Number(process.env.MARKSPACE_RANDOM_DESIGNS ?? 100);
const batches = Array.from({ length: Math.ceil(count / BATCH) }, (_, index) => ({
  seed: first + index * BATCH,
  size: Math.min(BATCH, count - index * BATCH),
}));

test.skipIf(lacks('iverilog', 'verilator')).each(batches)(
  'the simulator, Icarus and the synthesised netlist agree on $size random designs from seed $seed',
  async ({ seed, size }) => expect(await disagreements(seed, size)).toEqual({}),
);
