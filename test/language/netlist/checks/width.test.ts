import { expect, test } from 'vitest';
import { input, module, output, signed, unsigned } from '../../../../src/language/hdl/index.js';
import { faultIn, markersIn } from '../../../helpers/design.js';

const at = markersIn(import.meta.url);

test('a sum does not fit the width of its operands', () => {
  const fault = faultIn({ a: input(unsigned(8)), sum: output(unsigned(8)) }, (m, io) => {
    m.drive(io.sum, io.a.add(1)); // ← sum
  });
  expect(fault).toBe(
    `${at('sum')}: sum is unsigned(8), and cannot hold a value of unsigned(9). ` +
      'Narrow it with .truncate(8), .wrap() or .saturate(), or widen sum.',
  );
});

test('a signed value does not fit an unsigned signal, however wide', () => {
  const fault = faultIn({ a: input(signed(4)), y: output(unsigned(16)) }, (m, io) => {
    m.drive(io.y, io.a); // ← sign
  });
  expect(fault).toBe(
    `${at('sign')}: y is unsigned(16), and cannot hold a value of signed(4). Convert it with .wrap() or .saturate().`,
  );
});

test('an unsigned value needs one more bit in a signed signal', () => {
  const into = (width) => faultIn({ a: input(unsigned(4)), y: output(signed(width)) }, (m, io) => m.drive(io.y, io.a));
  expect(into(4)).toContain('y is signed(4), and cannot hold a value of unsigned(4).');
  expect(into(5)).toBeUndefined();
});

test("an instance's input is named with its instance", () => {
  const inner = module('inner', { data: input(unsigned(4)) }, () => {});
  const fault = faultIn({ a: input(unsigned(5)) }, (m, io) => {
    m.instance('reader', inner, { data: io.a }); // ← instance
  });
  expect(fault).toBe(
    `${at('instance')}: reader.data is unsigned(4), and cannot hold a value of unsigned(5). ` +
      'Narrow it with .truncate(4), .wrap() or .saturate(), or widen reader.data.',
  );
});

test('addresses and words of a memory are checked too', () => {
  const ports = { wide: input(unsigned(9)) };
  const ramIn = (m) => m.ram('store', unsigned(8), 16);
  const reading = faultIn(ports, (m, io) => ramIn(m).read('word', io.wide)); // ← read
  const writing = faultIn(ports, (m, io) => ramIn(m).write(0, io.wide)); // ← write
  expect(reading).toContain(`${at('read')}: the address of store is unsigned(4), and cannot hold`);
  expect(writing).toContain(`${at('write')}: a word of store is unsigned(8), and cannot hold`);
});
