import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { changesIn, dividerWith, proofOf, romOf, SQUARES } from './fixtures.js';

test('a rewritten expression in the divider is equivalent, though only in the states that can be reached', async () => {
  const { text, isHarmless, out } = await proofOf(
    dividerWith(100),
    dividerWith(100, (count) => count.ge(99)),
  );
  expect(text).toBe('Verdicts for sample\n  divider: equivalent (proved for all time)');
  expect(isHarmless).toBe(true);
  expect(readdirSync(out)).toEqual([]);
});

test('a counter that wraps one step late differs, and the VCD shows both versions', async () => {
  const { text, isHarmless, out } = await proofOf(
    dividerWith(100),
    dividerWith(100, (count) => count.eq(100)),
  );
  expect(text.split('\n')).toEqual([
    'Verdicts for sample',
    '  divider: differs (in cycle 99, carry is 0 and was 1)',
    '    Inputs from power-up, 0 until set:',
    '      cycle 0: enable=1',
    `    Replayed on the simulator: ${join('OUT', 'sample', 'divider.vcd')}`,
  ]);
  expect(isHarmless).toBe(false);
  const vcd = readFileSync(join(out, 'sample', 'divider.vcd'), 'utf8');
  expect(changesIn(vcd, 'count').slice(98, 100).flat()).toEqual([98, 98, 99, 99]);
  expect(changesIn(vcd, 'old_carry').flat()).toEqual([0, 0, 99, 1, 100, 0]);
  expect(changesIn(vcd, 'carry').flat()).toEqual([0, 0, 100, 1]);
});

test('one changed ROM word differs, with its address', async () => {
  const { text, out } = await proofOf(romOf(SQUARES), romOf(SQUARES.with(200, 7)));
  expect(text).toContain(`lookup: differs (in cycle 1, word is 7 and was ${(200 * 200) % 251})`);
  expect(changesIn(readFileSync(join(out, 'sample', 'lookup.vcd'), 'utf8'), 'address')[0]).toEqual([0, 200]);
});
