import fc from 'fast-check';
import { expect, test } from 'vitest';
import { concat, input, module, select, signed, unsigned } from '../../../src/language/hdl/index.js';
import { simulate } from '../../../src/language/simulator/index.js';

const WIDTHS = [1, 2, 31, 32, 33, 63, 64, 65, 97, 130];
const SHAPES = WIDTHS.flatMap((width) => [unsigned(width), signed(width)]);
const TARGET = signed(9);

const bitsOf = (value, { width }) => BigInt.asUintN(width, value);
const wrap = (value, { width, signed }) => (signed ? BigInt.asIntN(width, value) : BigInt.asUintN(width, value));
const clamp = (value, least, greatest) => (value < least ? least : value > greatest ? greatest : value);

// Each operator beside what JavaScript's own big integers make of it.
const OPERATORS = {
  add: [(a, b) => a.add(b), (a, b) => a + b],
  sub: [(a, b) => a.sub(b), (a, b) => a - b],
  mul: [(a, b) => a.mul(b), (a, b) => a * b],
  neg: [(a) => a.neg(), (a) => -a],
  abs: [(a) => a.abs(), (a) => (a < 0n ? -a : a)],
  min: [(a, b) => a.min(b), (a, b) => (a < b ? a : b)],
  eq: [(a, b) => a.eq(b), (a, b) => a === b],
  ne: [(a, b) => a.ne(b), (a, b) => a !== b],
  lt: [(a, b) => a.lt(b), (a, b) => a < b],
  le: [(a, b) => a.le(b), (a, b) => a <= b],
  gt: [(a, b) => a.gt(b), (a, b) => a > b],
  ge: [(a, b) => a.ge(b), (a, b) => a >= b],
  and: [(a, b) => a.and(b.wrap(a.shape)), (a, b, shape) => wrap(a & b, shape)],
  or: [(a, b) => a.or(b.wrap(a.shape)), (a, b, shape) => wrap(a | b, shape)],
  xor: [(a, b) => a.xor(b.wrap(a.shape)), (a, b, shape) => wrap(a ^ b, shape)],
  and_of_slices: [(a, b) => a.high(1).and(b.low(1)), (a, b, shape) => (a >> BigInt(shape.width - 1)) & b & 1n],
  xor_of_slices: [(a, b) => a.wrap(TARGET).xor(b.shiftRight(1).wrap(TARGET)), (a, b) => wrap(a ^ (b >> 1n), TARGET)],
  not: [(a) => a.not(), (a, _, shape) => wrap(~a, shape)],
  all: [(a) => a.all(), (a, _, shape) => bitsOf(~a, shape) === 0n],
  parity: [(a) => a.parity(), (a, _, shape) => bitsOf(a, shape).toString(2).split('1').length % 2 === 0],
  shl: [(a, b) => a.shiftLeft(b.wrap(unsigned(6))), (a, b) => a << (b & 63n)],
  shr: [(a, b) => a.shiftRight(b.wrap(unsigned(8))), (a, b) => a >> (b & 255n)],
  shr_far: [(a, b) => a.shiftRight(b.abs()), (a, b) => a >> clamp(b < 0n ? -b : b, 0n, 999n)],
  shl_fixed: [(a) => a.shiftLeft(33), (a) => a << 33n],
  shr_fixed: [(a) => a.shiftRight(33), (a) => a >> 33n],
  slice: [(a) => a.bits(a.width - 1, a.width >> 1), (a, _, shape) => bitsOf(a, shape) >> BigInt(shape.width >> 1)],
  concat: [(a, b) => concat(a, b), (a, b, one, other) => (bitsOf(a, one) << BigInt(other.width)) | bitsOf(b, other)],
  select: [(a, b) => select(a.bit(0), a, b), (a, b) => (a & 1n ? a : b)],
  saturate: [(a) => a.saturate(TARGET), (a) => clamp(a, -256n, 255n)],
  saturate_unsigned: [(a) => a.saturate(unsigned(5)), (a) => clamp(a, 0n, 31n)],
};

function valuesOf(shape) {
  const top = 1n << BigInt(shape.width - 1);
  const random = fc.sample(fc.bigInt(0n, 2n * top - 1n), { seed: shape.width, numRuns: 3 });
  return [0n, 1n, -1n, 37n, top, top - 1n, ...random].map((value) => wrap(value, shape));
}

test.each(SHAPES)('every operator is exact on %j and each other shape', (one) => {
  for (const other of SHAPES) {
    const all = module('all', { a: input(one), b: input(other) }, (m, io) => {
      for (const [name, [build]] of Object.entries(OPERATORS)) m.wire(name, build(io.a, io.b));
    });
    const sim = simulate(all, { clockHz: 1e6, watch: ['*'] });
    const wrong = [];
    for (const a of valuesOf(one)) {
      for (const b of valuesOf(other)) {
        sim.io.a.set(a);
        sim.io.b.set(b);
        for (const [name, [, expected]] of Object.entries(OPERATORS)) {
          const got = sim.signal(name).getBig();
          if (got !== BigInt(expected(a, b, one, other))) wrong.push({ name, other, a, b, got });
        }
      }
    }
    expect(wrong.slice(0, 3)).toEqual([]);
  }
});
