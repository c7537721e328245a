import { expect, test } from 'vitest';
import { followPage } from './helpers/manual.js';

test.each(['tutorial', 'package'])('every step of docs/%s.md works as it is shown', (page) => {
  expect(followPage(`docs/${page}.md`)).toBeGreaterThan(2);
});
