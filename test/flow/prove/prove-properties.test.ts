import { expect, test, vi } from 'vitest';
import { Prover } from '../../../src/flow/prove/prove-properties.js';
import { bit, elaborate, input, module, output, outputRegister, unsigned } from '../../../src/language/hdl/index.js';

const WORD = unsigned(48);

/** It stops at 9 by itself, and at 3 only if the module around it stops stepping. */
const counter = (most) =>
  module('counter', { step: input(bit), count: outputRegister(unsigned(4)) }, (m, io) => {
    m.when(io.step.and(io.count.lt(9)), () => m.next(io.count, io.count.increment()));
    m.assert('stays_low', io.count.le(most));
  });

/** The multiplier makes the design large enough for an assertion to be tried in its own module first. */
const large = (most, stopsAt) =>
  module('large', { left: input(WORD), right: input(WORD), count: output(unsigned(4)) }, (m, io) => {
    const { step, count } = m.instance('counter', counter(most));
    m.drive(step, m.delay('product', io.left.mul(io.right)).parity().and(count.lt(stopsAt)));
    m.drive(io.count, count);
  });

test.each([
  ['holds within its module', 9, 15, 'never', true],
  ['holds only through the module around it', 3, 3, 'never', false],
  ['can be broken', 3, 4, 'found', false],
])('in a large design, an assertion that %s gets the right answer', async (_, most, stopsAt, kind, isLocal) => {
  const prover = new Prover(elaborate(large(most, stopsAt), { clockHz: 1e6 }), 60);
  const localProof = vi.spyOn(prover, 'holdsLocally');
  expect((await prover.search(prover.goals[0].property)).kind).toBe(kind);
  expect(localProof).toHaveResolvedWith(isLocal);
});
