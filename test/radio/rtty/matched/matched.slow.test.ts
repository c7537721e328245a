import { expect, test } from 'vitest';
import { tunableDemodulator } from '../../../../src/radio/rtty/matched/matched.js';
import { elaborate } from '../../../../src/language/hdl/index.js';
import { countCells } from '../../../helpers/cells.js';

test('with every tuning input free, it fits in 1300 cells and 5 block RAMs', async () => {
  const { cells, ram } = await countCells(elaborate(tunableDemodulator({ slowestBaud: 45.45 }), { clockHz: 25.125e6 }));
  expect(cells).toBeLessThanOrEqual(1300);
  expect(ram).toBeLessThanOrEqual(5);
});
