import { expect, test } from 'vitest';
import { bit, input, module, output } from '../../../../src/language/hdl/index.js';
import { faultIn, markersIn } from '../../../helpers/design.js';

const at = markersIn(import.meta.url);
const PORTS = { a: input(bit), y: output(bit) };
const MEND = 'Remove one, or put the default first and the exception in a when().';

test('a second driver names both lines', () => {
  const fault = faultIn(PORTS, (m, io) => {
    m.drive(io.y, io.a); // ← first
    m.drive(io.y, 0); // ← second
  });
  expect(fault).toBe(
    `${at('second')}: y gets a second driver here, which always overrules the one at ${at('first')}. ${MEND}`,
  );
});

test('a default that comes after its exception is a second driver', () => {
  const fault = faultIn(PORTS, (m, io) => {
    m.when(io.a, () => m.drive(io.y, 1)); // ← exception
    m.drive(io.y, 0); // ← default
  });
  expect(fault).toBe(
    `${at('default')}: y gets a second driver here, which always overrules the one at ${at('exception')}. ${MEND}`,
  );
});

test('a default with an exception after it is one driver', () => {
  const fault = faultIn(PORTS, (m, io) => {
    m.drive(io.y, 0);
    m.when(io.a, () => m.drive(io.y, 1));
  });
  expect(fault).toBeUndefined();
});

test("neither an input nor an instance's output can be driven", () => {
  const inner = module('inner', { y: output(bit) }, (m, io) => m.drive(io.y, 1));
  const ownInput = faultIn(PORTS, (m, io) => m.drive(io.a, 1)); // ← input
  const innerOutput = faultIn({}, (m) => m.drive(m.instance('part', inner).y, 1)); // ← output
  expect(ownInput).toBe(`${at('input')}: a is already driven by the outside, as it is an input. It can only be read.`);
  expect(innerOutput).toBe(
    `${at('output')}: part.y is already driven by the instance, whose output it is. It can only be read.`,
  );
});
