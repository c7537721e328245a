import { expect, test } from 'vitest';
import { bit, input, module, output } from '../../../../src/language/hdl/index.js';
import { faultIn, markersIn } from '../../../helpers/design.js';

const at = markersIn(import.meta.url);

test("a closure cannot hand a module its parent's signal", () => {
  const ports = { a: input(bit) }; // ← declared
  const fault = faultIn(ports, (m, outer) => {
    const inner = module('inner', { y: output(bit) }, (inside, io) => {
      inside.drive(io.y, outer.a); // ← used
    });
    m.instance('part', inner);
  });
  expect(fault).toBe(
    `${at('used')}: inner uses a, which belongs to another module (${at('declared')}). Pass it through a port.`,
  );
});
