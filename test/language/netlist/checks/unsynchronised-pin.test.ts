import { expect, test } from 'vitest';
import { bit, hz, input, module, output } from '../../../../src/language/hdl/index.js';
import { faultIn, markersIn } from '../../../helpers/design.js';

const at = markersIn(import.meta.url);
const PIN = { key_n: input(bit) };
const MEND = 'with no synchroniser. Read it through m.synchronise().';

test('a pin is followed through logic and modules to the register that stores it', () => {
  const store = module('store', { level: input(bit) }, (m, io) => {
    m.next(m.register('down', bit), io.level); // ← register
  });
  const fault = faultIn(PIN, (m, io) => m.instance('keyer', store, { level: io.key_n.not() }), { pins: true });
  expect(fault).toBe(`${at('register')}: The pin key_n reaches the register keyer.down ${MEND}`);
});

test("a tick's run and a memory's port store a pin too", () => {
  const pins = { pins: true };
  const tick = faultIn(PIN, (m, io) => m.tick('dot', hz(10), { run: io.key_n }), pins); // ← tick
  const memory = faultIn(PIN, (m, io) => m.ram('log', bit, 2).write(0, io.key_n), pins); // ← memory
  expect(tick).toBe(`${at('tick')}: The pin key_n reaches dot ${MEND}`);
  expect(memory).toBe(`${at('memory')}: The pin key_n reaches log ${MEND}`);
});

test('a synchronised pin may be stored, and any pin may go straight out again', () => {
  const body = (m, io) => {
    m.delay('down', m.synchronise('key', io.key_n).not());
    m.drive(io.echo, io.key_n);
  };
  expect(faultIn({ ...PIN, echo: output(bit) }, body, { pins: true })).toBeUndefined();
});
