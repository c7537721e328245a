import { expect, test } from 'vitest';
import { adviceFor } from '../../../src/flow/build/advice.js';
import { configure, design, switchSetting } from '../../../src/fpga/design/index.js';
import { bit, module, output, unsigned } from '../../../src/language/hdl/index.js';

const wide = design({
  name: 'wide',
  settings: {
    double: switchSetting({ default: true, help: 'Twice the bits.' }),
    spare: switchSetting({ default: true, help: 'One bit more.' }),
  },
  top: ({ double, spare }) =>
    module('top', { led: output(bit) }, (m, io) => {
      const count = m.register('count', unsigned((double ? 100 : 50) + Number(spare)));
      m.next(count, count.increment());
      m.drive(io.led, count.high(1));
    }),
});

function adviceOn(board, shortfall) {
  const cache = { remember: () => Promise.reject(new Error('A tool was about to run.')) };
  return adviceFor({ configured: configure(wide, { board }), choices: { board }, shortfall }, cache);
}

test('a large design gets an estimate, with no trial build, and only boards with room', async () => {
  expect(await adviceOn('icebreaker', { kind: 'space', size: { cells: 7000, ram: 0 } })).toEqual([
    'By a rough estimate, it would build with --set double=false.',
    'There is room for it with --board tinyfpga-bx.',
  ]);
});

test('one that nothing would hold is told so', async () => {
  expect(await adviceOn('icestick', { kind: 'space', size: { cells: 9000, ram: 0 } })).toEqual([
    'None of the built-in boards has room for it. Make the design smaller.',
  ]);
});

test('a slow one is offered the faster chips that have room', async () => {
  const advice = await adviceOn('icebreaker', { kind: 'timing', size: { cells: 2000, ram: 0 }, achievedMHz: 3 });
  expect(advice).toEqual([
    'There is a faster chip with room for it with --board tinyfpga-bx.',
    'A register in that path, or a slower clock, would fix it.',
  ]);
});
