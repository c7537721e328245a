import { expect, test } from 'vitest';
import { bit, input, output, range, unsigned } from '../../../../src/language/hdl/index.js';
import { faultIn, markersIn } from '../../../helpers/design.js';

const at = markersIn(import.meta.url);
const PROBLEM =
  'y is driven in some cases only, which would make a latch. Drive a default first, or make it a register.';

test('a when without otherwise would make a latch', () => {
  const fault = faultIn({ a: input(bit), y: output(bit) }, (m, io) => {
    m.when(io.a, () => m.drive(io.y, 1)); // ← when
  });
  expect(fault).toBe(`${at('when')}: ${PROBLEM}`);
});

test('a match has to cover every value of its subject', () => {
  const threeCasesOf = (shape) =>
    faultIn({ a: input(shape), y: output(bit) }, (m, io) => {
      const giving = (level) => () => m.drive(io.y, level); // ← match
      m.match(io.a, { 0: giving(0), 1: giving(1), 2: giving(0) });
    });
  expect(threeCasesOf(unsigned(2))).toBe(`${at('match')}: ${PROBLEM}`);
  expect(threeCasesOf(range(3))).toBeUndefined();
});

test('a when with otherwise makes none', () => {
  const fault = faultIn({ a: input(bit), y: output(bit) }, (m, io) => {
    m.when(io.a, () => m.drive(io.y, 1)).otherwise(() => m.drive(io.y, 0));
  });
  expect(fault).toBeUndefined();
});
