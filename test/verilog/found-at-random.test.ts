// Each test is a fault that random designs brought to light, at its smallest.
import { expect, test } from 'vitest';
import { bit, cycles, elaborate, input, module, output, percent, select, unsigned } from '../../src/hdl/index.js';
import { onIcarus, onSimulator } from '../support/replay.js';
import { lacks } from '../support/tools.js';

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
