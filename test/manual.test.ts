import { expect, test } from 'vitest';
import { followPage } from './helpers/manual.js';

test.each(['language', 'simulator', 'from-verilog', 'chip'])(
  'every example in docs/%s.md runs and type-checks',
  (page) => {
    expect(followPage(`docs/${page}.md`)).toBeGreaterThan(2);
  },
);

test("the README's example runs and type-checks", () => {
  expect(followPage('README.md')).toBe(1);
});

test('the proof in docs/proofs.md goes as it is shown', () => {
  expect(followPage('docs/proofs.md')).toBe(2);
});
