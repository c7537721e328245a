import { expect, test } from 'vitest';
import {
  allOf,
  anyOf,
  bit,
  concat,
  constant,
  fixed,
  input,
  quantise,
  range,
  signed,
  unsigned,
  unsignedFixed,
} from '../../../src/language/hdl/index.js';
import { trial } from '../../helpers/design.js';

/** The result's shape, and the number that it stands for at each of the given numbers. */
function resultOf(shape, build, numbers = []) {
  let result;
  const sim = trial({ x: input(shape) }, (m, { x }) => (result = m.wire('y', build(x)).shape));
  const values = numbers.map((number) => {
    sim.io.x.set(number * 2 ** shape.fraction);
    return sim.signal('y').get() / 2 ** result.fraction;
  });
  return { shape: result, values };
}

test.each([
  ['a sum grows by a bit', unsigned(8), (x) => x.add(x), unsigned(9)],
  ['a difference is signed', unsigned(8), (x) => x.sub(x), signed(9)],
  ['a difference that cannot be negative is not', unsigned(8), (x) => constant(255).sub(x), unsigned(8)],
  ['a product has both widths', signed(8), (x) => x.mul(x), signed(16)],
  ['a constant counts by its value', unsigned(8), (x) => x.mul(3), unsigned(10)],
  ['the negative of the least value fits', signed(8), (x) => x.neg(), signed(9)],
  ['a magnitude is unsigned', signed(8), (x) => x.abs(), unsigned(8)],
  ['a slice is unsigned', signed(8), (x) => x.bits(7, 4), unsigned(4)],
  ['a shift by a signal has room for its greatest', unsigned(3), (x) => x.shiftLeft(x), unsigned(10)],
  ['an increment keeps its width', unsigned(8), (x) => x.increment(), unsigned(8)],
  ['a sum lines up the binary points', fixed(2, 6), (x) => x.add(x.floor(1)), fixed(3, 6)],
  ['a product has the fraction bits of both', fixed(2, 6), (x) => x.mul(x), fixed(4, 12)],
  ['scaling moves the point alone', fixed(4, 4), (x) => x.scale(-3), fixed(1, 7)],
])('%s', (_, shape, build, expected) => {
  expect(resultOf(shape, build).shape).toEqual(expected);
});

test('a range takes as few bits as hold it', () => {
  expect([1, 2, 3, 7, 8, 9, 100, 1024].map((count) => range(count).width)).toEqual([1, 1, 2, 3, 3, 4, 7, 10]);
});

const QUARTERS = Array.from({ length: 64 }, (_, index) => index / 4 - 8);
const clamp = (number, least, greatest) => Math.min(Math.max(number, least), greatest);

test.each([
  ['floor', (x) => x.floor(), Math.floor],
  ['round', (x) => x.round(), Math.round],
  ['round to halves', (x) => x.round(1), (n) => Math.round(2 * n) / 2],
  ['add a fraction', (x) => x.add(0.125), (n) => n + 0.125],
  ['multiply by a fraction', (x) => x.mul(-0.75), (n) => n * -0.75],
  ['scale up', (x) => x.scale(3), (n) => n * 8],
  ['scale down', (x) => x.scale(-3), (n) => n / 8],
  ['compare with a whole number', (x) => x.lt(-3), (n) => Number(n < -3)],
  ['maximum', (x) => x.max(1.5), (n) => Math.max(n, 1.5)],
  ['saturate', (x) => x.saturate(fixed(2, 2)), (n) => clamp(n, -2, 1.75)],
  ['saturate to unsigned', (x) => x.saturate(unsignedFixed(2, 3)), (n) => clamp(n, 0, 3.875)],
  ['saturate to a range', (x) => x.floor().saturate(range(5)), (n) => clamp(Math.floor(n), 0, 4)],
  ['wrap', (x) => x.wrap(fixed(2, 2)), (n) => ((n + 10) % 4) - 2],
])('fixed point: %s, at every value', (_, build, expected) => {
  // Adding zero turns JavaScript's negative zero into zero.
  expect(resultOf(fixed(4, 2), build, QUARTERS).values).toEqual(QUARTERS.map((number) => expected(number) + 0));
});

test('quantise gives the nearest step', () => {
  const { values } = resultOf(bit, () => quantise(Math.PI, fixed(3, 8)), [0]);
  expect(values).toEqual([804 / 256]);
});

test.each([
  ['reverse', (x) => x.reverse(), 0b1011],
  ['repeat', (x) => x.low(2).repeat(3), 0b010101],
  ['high', (x) => x.high(3), 0b110],
  ['concat', (x) => concat(x.bit(1), x, constant(0, unsigned(2))), 0b0110100],
  ['asSigned', (x) => x.asSigned(), -3],
  ['sign extension', (x) => x.asSigned().extend(6).asUnsigned(), 0b111101],
  ['truncate', (x) => x.truncate(3), 0b101],
  ['a bit chosen by a signal', (x) => x.bit(x.high(2)), 1],
  ['a bit past the top', (x) => x.bit(x), 0],
  ['isOneOf', (x) => x.isOneOf(2, 13), 1],
  ['allOf', (x) => allOf(x.bit(0), x.bit(1)), 0],
  ['anyOf', (x) => anyOf(x.bit(0), x.bit(1)), 1],
  ['decrement', (x) => x.bit(1).extend(2).decrement(), 3],
])('%s of 1101', (_, build, expected) => {
  expect(resultOf(unsigned(4), build, [0b1101]).values).toEqual([expected]);
});
