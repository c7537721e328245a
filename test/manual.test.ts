import { expect, test } from 'vitest';
import { followPage } from './helpers/manual.js';

test.each(['language', 'simulator', 'from-verilog'])('every example in docs/%s.md runs and type-checks', (page) => {
  expect(followPage(`docs/${page}.md`)).toBeGreaterThan(2);
});

test("the README's example runs and type-checks", () => {
  expect(followPage('README.md')).toBe(1);
});
