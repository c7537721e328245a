import { expect, test } from 'vitest';
import { bit, cycles, input, module, outputRegister, signed, unsigned } from '../../../src/language/hdl/index.js';
import { VcdWriter } from '../../../src/language/simulator/index.js';
import { trial } from '../../helpers/design.js';

const down = module('down', { go: input(bit), count: outputRegister(signed(3)) }, (m, io) =>
  m.when(io.go, () => m.next(io.count, io.count.decrement())),
);

function dump(length) {
  const sim = trial({ 'go $end': input(bit) }, (m, io) => m.instance('part', down, { go: io['go $end'] }), {
    watch: ['part.count'],
  });
  const pieces = [];
  const vcd = new VcdWriter(sim, (piece) => pieces.push(piece));
  sim.run(cycles(1));
  sim.io['go $end'].set(1);
  sim.run(cycles(length));
  vcd.end();
  return pieces;
}

test("a dump has scopes, two's complement and nanoseconds, as IEEE 1364 lays out, and no name breaks it", () => {
  expect(dump(2).join('')).toBe(`$version markspace $end
$timescale 1 ns $end
$scope module top $end
$var wire 1 ! go__end $end
$scope module part $end
$var wire 3 " count [2:0] $end
$upscope $end
$upscope $end
$enddefinitions $end
#0
0!
b0 "
#1000
1!
#2000
b111 "
#3000
b110 "
`);
});

test('a long dump is handed over in pieces as it grows', () => {
  const pieces = dump(100_000);
  expect(Math.max(...pieces.map(({ length }) => length))).toBeLessThan(70_000);
  expect(pieces.join('').match(/^#/gm)).toHaveLength(100_002);
});

test.each([
  [signed(1), -1n, '1'],
  [signed(53), -1n, `b${'1'.repeat(53)} `],
  [unsigned(53), 2n ** 52n, `b1${'0'.repeat(52)} `],
  [signed(130), -2n, `b${'1'.repeat(129)}0 `],
])('%j keeps every bit', (shape, value, written) => {
  const sim = trial({ x: input(shape) }, () => {});
  let text = '';
  const vcd = new VcdWriter(sim, (piece) => (text += piece));
  sim.run(cycles(86_400e6));
  sim.io.x.set(value);
  vcd.end();
  expect(text.split('\n').slice(-3)).toEqual(['#86400000000000', `${written}!`, '']);
});
