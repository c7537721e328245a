import { expect, test } from 'vitest';
import { cycles } from '../../src/language/hdl/index.js';
import { divider } from '../../src/parts/divider.js';
import { simulate } from '../../src/language/simulator/index.js';

/** In `inputs`, e is a cycle with `enable`, c one with `clear` and b one with both. In the result, ^ is a carry. */
function carries(by, inputs) {
  const sim = simulate(divider(by), { clockHz: 12e6 });
  return inputs.replace(/./g, (step) => {
    sim.io.enable.set('eb'.includes(step));
    sim.io.clear.set('cb'.includes(step));
    const carry = sim.io.carry.get();
    sim.run(cycles(1));
    return carry ? '^' : '.';
  });
}

test.each([1, 2, 7, 64, 100])('a divide-by-%d carries on each last enable', (by) => {
  expect(carries(by, 'e'.repeat(3 * by))).toBe(`${'.'.repeat(by - 1)}^`.repeat(3));
});

test('it counts only while enabled', () => {
  expect(carries(3, 'e..e..e.eee')).toBe('......^...^');
});

test('clear starts it again, and holds it at zero', () => {
  expect(carries(3, 'eeceeebbbbeee')).toBe('.....^......^');
});
