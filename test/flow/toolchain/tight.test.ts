import { expect, test } from 'vitest';
import { synthesise } from '../../../src/flow/toolchain/index.js';
import { concat, elaborate, input, module, output, signed, unsigned } from '../../../src/language/hdl/index.js';
import { emitVerilog } from '../../../src/language/verilog/index.js';
import { onGates } from '../../helpers/replay.js';

const COMPARISONS = { lt: (a, b) => a < b, le: (a, b) => a <= b, gt: (a, b) => a > b, ge: (a, b) => a >= b };
const PORTS = { wide: input(unsigned(5)), narrow: input(unsigned(3)), answers: output(unsigned(16)) };

const comparer = module('comparer', PORTS, (m, { wide, narrow, answers }) => {
  const pairs = [
    [wide, narrow],
    [narrow, wide],
    [wide, 21],
    [wide.reinterpret(signed(5)), narrow.reinterpret(signed(3))],
  ];
  m.drive(answers, concat(...pairs.flatMap(([a, b]) => Object.keys(COMPARISONS).map((name) => a[name](b)))));
});

function answersFor(wide, narrow) {
  const pairs = [
    [wide, narrow],
    [narrow, wide],
    [wide, 21n],
    [BigInt.asIntN(5, wide), BigInt.asIntN(3, narrow)],
  ];
  const bits = pairs.flatMap(([a, b]) => Object.values(COMPARISONS).map((holds) => Number(holds(a, b))));
  return BigInt(`0b${bits.join('')}`);
}

test('synthesis for size compares rightly, for every pair of operands', async () => {
  const netlist = elaborate(comparer, { clockHz: 1e6 });
  const verilog = emitVerilog(netlist);
  const { json, log } = await synthesise({ top: verilog.top, verilog: verilog.files[0].text, isTight: true });
  expect(log).toMatch(/Using template .*comparison_in_logic/);

  const cases = Array.from({ length: 256 }, (_, cycle) => [BigInt(cycle >> 3), BigInt(cycle & 7)]);
  const changes = cases.flatMap(([wide, narrow], cycle) => [
    { cycle, name: 'wide', value: wide },
    { cycle, name: 'narrow', value: narrow },
  ]);
  const seen = onGates(netlist, { cycles: cases.length, changes }, verilog, json);
  expect(cases.map((_, at) => seen.findLast(({ cycle }) => cycle <= at).value)).toEqual(
    cases.map((operands) => answersFor(...operands)),
  );
});
