import { expect, test } from 'vitest';
import { bit, input, module, output, outputRegister } from '../../../../src/language/hdl/index.js';
import { faultIn, markersIn } from '../../../helpers/design.js';

const at = markersIn(import.meta.url);

test('an undriven signal is named where it was declared', () => {
  const port = faultIn({ y: output(bit) }, () => {}); // ← port
  const wire = faultIn({}, (m) => m.wire('w', bit)); // ← wire
  const register = faultIn({}, (m) => m.register('r', bit)); // ← register
  const registered = faultIn({ y: outputRegister(bit) }, () => {}); // ← registered
  expect(port).toBe(`${at('port')}: Nothing drives the output y. Set it with m.drive().`);
  expect(wire).toBe(`${at('wire')}: Nothing drives the wire w. Set it with m.drive().`);
  expect(register).toBe(`${at('register')}: Nothing drives the register r. Set it with m.next().`);
  expect(registered).toBe(`${at('registered')}: Nothing drives the register y_reg. Set it with m.next().`);
});

test("an instance's input may float only if it has an idle level", () => {
  const using = (port) =>
    faultIn({}, (m) => {
      const inner = module('inner', { clear: port }, () => {});
      m.instance('counter', inner); // ← instance
    });
  expect(using(input(bit))).toBe(
    `${at('instance')}: Nothing drives the input counter.clear. Connect it, or set it with m.drive().`,
  );
  expect(using(input(bit, { idle: 0 }))).toBeUndefined();
});
