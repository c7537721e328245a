import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { importVerilog, portsText } from '../../../src/exports/verilog.js';
import { cycles, elaborate, input, module, output } from '../../../src/language/hdl/index.js';
import { simulate } from '../../../src/language/simulator/index.js';
import { Dice } from '../../helpers/random-values.js';
import { firstDifference, onIcarus, onSimulator } from '../../helpers/replay.js';
import { lacks, scratchFolder } from '../../helpers/tools.js';

/** Imports the files that end in .v or .sv. */
function imported(files, options = {}) {
  const folder = join(scratchFolder(), 'my "cores"; $x');
  const paths = Object.entries(files).map(([name, text]) => {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
    return join(folder, name);
  });
  return importVerilog(
    paths.filter((path) => /\.s?v$/.test(path)),
    options,
  );
}

function around(core) {
  const ports = Object.entries(core.ports).map(([name, { kind, shape }]) => [
    name,
    (kind === 'input' ? input : output)(shape),
  ]);
  return module('outer', Object.fromEntries(ports), (m, io) => void m.instance('core', core, io));
}

const CORE = {
  'widths.vh': '`define DEPTH 16\r\n',
  'lane.v': `module lane #(parameter SHIFT = 0) (input clk, input rst_n, input signed [7:0] x, output reg signed [71:0] sum);
    initial sum = 5;
    always @(posedge clk or negedge rst_n) if (!rst_n) sum <= -1; else sum <= (sum <<< SHIFT) + x * x - (x >>> 2) + x / 3;
  endmodule`,
  'core.v': `\`include "widths.vh"
  module core #(parameter LANES = 1) (input clk, input rst_n, input [3:0] at, input [7:0] x, output [72*LANES-1:0] sums, output [7:0] word, output reg [1:0] kind);
    reg [7:0] words [0:\`DEPTH-1];
    integer i;
    initial for (i = 0; i < \`DEPTH; i = i + 1) words[i] = i * 3;
    reg [7:0] pieces = 0;
    always @(posedge clk) begin
      if (x[0]) words[at][7:4] <= x[7:4];
      if (x[1]) begin if (x[2]) words[at ^ 4'd1][3:0] <= words[at][7:4]; else words[x[7:4]][5:2] <= pieces[5:2]; end
      if (x[3]) begin pieces[2:0] <= x[6:4]; if (x[3] && x[0]) pieces[7:6] <= at[1:0]; pieces[5:3] <= pieces[7:5]; end
    end
    assign word = words[~at];
    always @(posedge clk) casez (x) 8'b1???????: kind <= 1; 8'b01??????: kind <= x[at[1:0] +: 2]; default: kind <= 0; endcase
    initial kind = 0;
    genvar n;
    generate for (n = 0; n < LANES; n = n + 1) begin : each
      lane #(n) one (clk, rst_n, x, sums[72*n +: 72]);
    end endgenerate
  endmodule`,
};

test.skipIf(lacks('iverilog'))(
  'a core with includes, generate, memories, wide ports and an asynchronous reset agrees with Icarus',
  async () => {
    const netlist = elaborate(around(await imported(CORE, { top: 'core', parameters: { LANES: 3 } })), {
      clockHz: 1e6,
    });
    const dice = new Dice(1);
    const changes = Array.from({ length: 500 }, (_, cycle) =>
      Object.entries({ rst_n: Number(dice.chance(97) || cycle === 0), at: dice.integer(16), x: dice.integer(256) }).map(
        ([name, value]) => ({ cycle, name, value: BigInt(value) }),
      ),
    ).flat();
    const expected = onIcarus(netlist, { cycles: 500, changes });
    expect(expected.length).toBeGreaterThan(1000);
    for (const options of [{}, { tool: { alwaysBusy: true } }, { tool: { alwaysRefined: true } }])
      expect(firstDifference(expected, onSimulator(netlist, { cycles: 500, changes }, options))).toBeUndefined();
  },
);

test('a register that is assigned only in a branch that cannot be reached keeps its first value', async () => {
  const core = await imported({
    'dead.v': `module dead (input clk, input c, input [3:0] d, output reg [3:0] q = 9);
      always @(posedge clk) if (c) begin if (c) q <= q; else q <= d; end
    endmodule`,
  });
  const sim = simulate(around(core), { clockHz: 1e6 });
  sim.io.c.set(1);
  sim.run(cycles(2));
  expect(sim.io.q.get()).toBe(9);
});

test('SystemVerilog, a clock of another name, a parameter that is text and $readmemh', async () => {
  const files = {
    'words.hex': '2a\n2b\n',
    'rom.sv': `module rom #(parameter NOTE = "") (input logic tick, input logic at, output logic [7:0] word, output logic [7:0] last);
      logic [7:0] words [2];
      initial $readmemh("words.hex", words);
      always_ff @(posedge tick) word <= words[at];
      assign last = NOTE;
    endmodule`,
  };
  const core = await imported(files, { clock: 'tick', parameters: { NOTE: '"; !touch x #\\' } });
  expect(portsText(core)).toBe('{\n  at: input(bit),\n  word: output(unsigned(8)),\n  last: output(unsigned(8)),\n}');
  const sim = simulate(around(core), { clockHz: 1e6 });
  sim.io.at.set(1);
  sim.run(cycles(1));
  expect([sim.io.word.get(), sim.io.last.get()]).toEqual([0x2b, '\\'.charCodeAt(0)]);
});

test.each([
  [CORE, { top: 'cor' }, /test\.ts:\d+: The Verilog has no module cor\. Did you mean core/],
  [CORE, { top: 'core', parameters: { LANE: 2 } }, /test\.ts:\d+: core has no parameter LANE\. Did you mean LANES/],
  [{ ...CORE, 'lane.v': '' }, { top: 'core' }, /^core\.v:17: The module lane is in none of the files/],
  [{ 'core.v': CORE['core.v'] }, {}, /^core\.v:1: The file widths\.vh is not found/],
  [{ 'a.v': 'module a(input x);\nwire y = ;\nendmodule' }, {}, /^a\.v:2: Yosys cannot read/],
  [
    {
      'a.v':
        'module a(input clk, input d, output reg q);\nreg half = 0; always @(posedge clk) half <= !half;\nalways @(posedge half) q <= d;\nendmodule',
    },
    {},
    /^a\.v:3: .*clock/,
  ],
])('what cannot be imported is an error at its line (%#)', async (files, options, message) => {
  await expect(imported(files, options)).rejects.toThrow(message);
});

test('a missing file is named', async () => {
  await expect(importVerilog('absent.v')).rejects.toThrow(/test\.ts:\d+: .*absent\.v.*no such file/);
});
