import { expect, test } from 'vitest';
import { bit, input, module, output } from '../../../../src/language/hdl/index.js';
import { faultIn, markersIn } from '../../../helpers/design.js';

const at = markersIn(import.meta.url);
const inverter = module('inverter', { a: input(bit), y: output(bit) }, (m, io) => {
  m.drive(io.y, io.a.not()); // ← inside
});

test('a loop through a module is given with its path', () => {
  const fault = faultIn({}, (m) => {
    const ring = m.wire('ring', bit);
    const gate = m.instance('gate', inverter, { a: ring }); // ← into
    m.drive(ring, gate.y); // ← back
  });
  expect(fault).toBe(
    `${at('into')}: gate.a depends on itself within one cycle: ` +
      `gate.a → gate.y (${at('inside')}) → ring (${at('back')}) → gate.a. Put a register in the loop.`,
  );
});

test('a condition closes a loop as a value does', () => {
  const fault = faultIn({ y: output(bit) }, (m, io) => {
    m.drive(io.y, 0);
    m.when(io.y, () => m.drive(io.y, 1)); // ← condition
  });
  expect(fault).toBe(`${at('condition')}: y depends on itself within one cycle: y → y. Put a register in the loop.`);
});

test('a register opens the loop', () => {
  const fault = faultIn({}, (m) => {
    const ring = m.register('ring', bit);
    m.next(ring, m.instance('gate', inverter, { a: ring }).y);
  });
  expect(fault).toBeUndefined();
});
