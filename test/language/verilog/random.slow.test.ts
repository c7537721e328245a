import { expect, test } from 'vitest';
import { disagreements } from '../../helpers/random-check.js';
import { WIDEST } from '../../helpers/random-values.js';
import { lacks } from '../../helpers/tools.js';

const BATCH = 25;
/** Each batch of seeds has its greatest width. Synthesis takes several times as long for the wide ones. */
const WIDTHS = [WIDEST, 4, 6, 4, 9, 4, 6, 4];

const first = Number(process.env.MARKSPACE_FIRST_SEED ?? 200);
const count = Number(process.env.MARKSPACE_RANDOM_DESIGNS ?? 100);
const gates = process.env.MARKSPACE_RANDOM_GATES !== 'no';
const batches = Array.from({ length: Math.ceil(count / BATCH) }, (_, index) => {
  const seed = first + index * BATCH;
  const widest = gates ? WIDTHS[Math.floor(seed / BATCH) % WIDTHS.length] : WIDEST;
  return { seed, size: Math.min(BATCH, count - index * BATCH), widest };
});

test.skipIf(lacks('iverilog', 'verilator')).each(batches)(
  'all ways of running agree on $size random designs of up to $widest bits from seed $seed',
  async ({ seed, size, widest }) => expect(await disagreements(seed, size, { widest, gates })).toEqual([]),
);
