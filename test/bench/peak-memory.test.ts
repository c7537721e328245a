import { expect, test } from 'vitest';
import { runForPeakMemory } from '../helpers/peak-memory.js';

const MEGABYTE = 2 ** 20;
const peakOf = (script) => runForPeakMemory(['--expose-gc', '--eval', script]).megabytes;

test("a process's peak memory leaves out its parent's", () => {
  const heldByParent = Buffer.alloc(200 * MEGABYTE, 1);
  expect(peakOf('0')).toBeLessThan(heldByParent.length / MEGABYTE);
});

test('it includes what was freed before the end', () => {
  const more = peakOf(`Buffer.alloc(${100 * MEGABYTE}, 1); gc(); gc();`) - peakOf('0');
  expect(more).toBeGreaterThan(90);
  expect(more).toBeLessThan(110);
});
