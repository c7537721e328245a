// Each test is a fault that random designs brought to light.
import { expect, test } from 'vitest';
import {
  bit,
  concat,
  constant,
  cycles,
  elaborate,
  input,
  module,
  output,
  percent,
  select,
  signed,
  unsigned,
} from '../../../src/language/hdl/index.js';
import { record, simulate } from '../../../src/language/simulator/index.js';
import { synthesise } from '../../../src/flow/toolchain/index.js';
import { emitVerilog } from '../../../src/language/verilog/index.js';
import { disagreements } from '../../helpers/random-check.js';
import { onGates, onIcarus, onSimulator } from '../../helpers/replay.js';
import { lacks } from '../../helpers/tools.js';

const netlistOf = (ports, body) => elaborate(module('unit', ports, body), { clockHz: 1e6 });
const setting = (values) => Object.entries(values).map(([name, value]) => ({ cycle: 0, name, value }));

test.skipIf(lacks('iverilog')).each([
  ['a sum', (at) => at.add(2).low(2), 1],
  ['a difference', (at) => at.low(1).sub(2).low(2), 3],
  ['a product', (at) => at.mul(at).low(2), 1],
  ['an inverse', (at) => at.not(), 0],
  ['a choice of a negative constant', (at) => select(at.bit(0), -2, at).low(2), 2],
])('in Icarus too, an index that is %s wraps round', (_, indexFrom, index) => {
  const ports = { at: input(unsigned(2)), bits: input(unsigned(4)), word: output(unsigned(4)), picked: output(bit) };
  const netlist = netlistOf(ports, (m, io) => {
    m.drive(io.word, m.rom('words', unsigned(4), [10, 11, 12, 13]).read('read', indexFrom(io.at)));
    m.drive(io.picked, io.bits.bit(indexFrom(io.at)));
  });
  const changes = onIcarus(netlist, { cycles: 2, changes: setting({ at: 3n, bits: 1n << BigInt(index) }) });
  expect(Object.fromEntries(changes.map(({ name, value }) => [name, Number(value)]))).toEqual({
    word: 10 + index,
    picked: 1,
  });
});

test('a tick that pulses in two cycles in a row still ends its pulse', () => {
  const netlist = netlistOf({ pulse: output(bit) }, (m, io) => {
    m.drive(io.pulse, m.tick('three_in_four', cycles(4 / 3), { tolerance: percent(0.1) }));
  });
  const edges = onSimulator(netlist, { cycles: 10, changes: [] }).map(({ cycle }) => cycle);
  expect(edges).toEqual([0, 2, 5, 6, 9]);
});

test('synthesis keeps the sign of a constant in a comparison of few bits', async () => {
  const levels = Array.from({ length: 16 }, (_, index) => index - 8);
  const tests = levels.flatMap((limit) => [
    [(level) => level.lt(limit), (level) => level < limit],
    [(level) => level.ge(limit), (level) => level >= limit],
    [(level) => constant(limit, signed(4)).lt(level), (level) => limit < level],
    [
      (level) =>
        level
          .high(2)
          .asSigned()
          .le(limit >> 2),
      (level) => level >> 2 <= limit >> 2,
    ],
  ]);
  const netlist = netlistOf({ level: input(signed(4)), results: output(unsigned(tests.length)) }, (m, io) => {
    m.drive(io.results, concat(...tests.map(([build]) => build(io.level))));
  });
  const verilog = emitVerilog(netlist);
  const { json } = await synthesise({ top: verilog.top, verilog: verilog.files[0].text });
  const changes = levels.map((level, cycle) => ({ cycle, name: 'level', value: BigInt(level) }));
  const results = onGates(netlist, { cycles: levels.length, changes }, verilog, json);
  expect(results.map(({ value }) => value.toString(2).padStart(tests.length, '0'))).toEqual(
    levels.map((level) => tests.map(([, holds]) => Number(holds(level))).join('')),
  );
});

test.skipIf(lacks('iverilog', 'verilator'))(
  'a memory that Yosys cannot keep in block RAM is built all the same',
  async () => {
    expect(await disagreements(1328, 1, { widest: 4 })).toEqual([]);
  },
);

test('a port whose name reads like the path of an inner signal is the one that is recorded', () => {
  const inner = module('inner', { b: output(bit) }, (m, io) => m.drive(io.b, 0));
  const top = module('top', { 'a.b': output(bit) }, (m, io) => m.drive(io['a.b'], m.instance('a', inner).b.not()));
  expect(record(simulate(top, { clockHz: 1e6 })).changes).toEqual([{ cycle: 0, name: 'a.b', value: 1n }]);
});
