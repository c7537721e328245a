import { expect, test } from 'vitest';
import { concat, elaborate, input, module, output, select, signed, unsigned } from '../../../src/language/hdl/index.js';
import { Dice } from '../../helpers/random-values.js';
import { firstDifference, onIcarus, onSimulator } from '../../helpers/replay.js';
import { lacks } from '../../helpers/tools.js';
import { lint, verilogOf } from '../../helpers/verilog.js';

const SHAPES = [1, 31, 32, 33, 64, 65].flatMap((width) => [unsigned(width), signed(width)]);
const CLOCK = { clockHz: 1e6 };

const method = (name) => [name, (a, b) => a[name](b)];
const UNARY = {
  ...Object.fromEntries('neg abs increment decrement not any all parity isNegative reverse'.split(' ').map(method)),
  shl_fixed: (a) => a.shiftLeft(33),
  shr_fixed: (a) => a.shiftRight(31),
  slice: (a) => a.bits(a.width - 1, a.width >> 1),
  repeated: (a) => a.repeat(3),
  extended: (a) => a.extend(a.width + 32),
  truncated: (a) => a.truncate(Math.max(1, a.width - 1)),
  other_sign: (a) => (a.shape.signed ? a.asUnsigned() : a.asSigned()).add(1),
  rounded: (a) => a.scale(-3).round(),
  floored: (a) => a.scale(-3).floor(),
  times_constant: (a) => a.mul(-(2n ** 33n) - 5n),
};
const BINARY = {
  ...Object.fromEntries('add sub mul min max eq ne lt le gt ge'.split(' ').map(method)),
  ...Object.fromEntries(['and', 'or', 'xor'].map((name) => [name, (a, b) => a[name](b.wrap(a.shape))])),
  shl: (a, b) => a.shiftLeft(b.wrap(unsigned(6))),
  shr: (a, b) => a.shiftRight(b.wrap(unsigned(7))),
  shr_far: (a, b) => a.shiftRight(b.abs()),
  index: (a, b) => a.bit(b.wrap(unsigned(6))),
  concat: (a, b) => concat(a, b),
  select: (a, b) => select(a.bit(0), a, b),
  wrap: (a, b) => a.wrap(b.shape),
  saturate: (a, b) => a.saturate(b.shape),
};

const rightName = (index) => `b${index}`;

/** Every operator on `a` and a right side of each shape. A first module finds the shapes of the results. */
function operatorsOn(shape) {
  const inputs = Object.fromEntries([['a', input(shape)], ...SHAPES.map((other, at) => [rightName(at), input(other)])]);
  const resultsOf = (io) => [
    ...Object.entries(UNARY).map(([name, make]) => [`a_${name}`, make(io.a)]),
    ...SHAPES.flatMap((_, at) =>
      Object.entries(BINARY).map(([name, make]) => [`a_${name}_${rightName(at)}`, make(io.a, io[rightName(at)])]),
    ),
  ];
  const outputs = {};
  const measure = (_, io) => resultsOf(io).forEach(([name, value]) => (outputs[name] = output(value.shape)));
  elaborate(module('shapes', inputs, measure), CLOCK);
  return module('operators', { ...inputs, ...outputs }, (m, io) => {
    for (const [name, value] of resultsOf(io)) m.drive(io[name], value);
  });
}

function valuesOf(shape) {
  const top = 1n << BigInt(shape.width - 1);
  const dice = new Dice(shape.width);
  const limits = [0n, 1n, -1n, top, top - 1n].map((value) =>
    (shape.signed ? BigInt.asIntN : BigInt.asUintN)(shape.width, value),
  );
  return [...limits, dice.valueIn(shape), dice.valueIn(shape)];
}

/** Each value of `a` beside each value of the right sides, one pair in a cycle. */
function vectorsFor(shape) {
  const [lefts, rights] = [valuesOf(shape), SHAPES.map(valuesOf)];
  const cycles = lefts.length ** 2;
  const changes = Array.from({ length: cycles }, (_, cycle) => [
    { cycle, name: 'a', value: lefts[Math.floor(cycle / lefts.length)] },
    ...rights.map((values, at) => ({ cycle, name: rightName(at), value: values[cycle % values.length] })),
  ]);
  return { cycles, changes: changes.flat() };
}

test.skipIf(lacks('iverilog')).each(SHAPES)('Icarus agrees with the simulator on every operator of %j', (shape) => {
  const [netlist, vectors] = [elaborate(operatorsOn(shape), CLOCK), vectorsFor(shape)];
  const expected = onSimulator(netlist, vectors);
  expect(expected.length).toBeGreaterThan(1000);
  expect(firstDifference(expected, onIcarus(netlist, vectors))).toBeUndefined();
});

test.skipIf(lacks('verilator')).each(SHAPES)('Verilator finds no fault of width in any operator of %j', (shape) => {
  expect(lint(verilogOf(operatorsOn(shape)))).toEqual([]);
});
