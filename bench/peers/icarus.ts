import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { HARNESS, type Harness, type Peer } from './harness.js';
import { run } from './run.js';

function benchFor({ inputs, outputs, second }: Harness): string {
  const secondEdges = `
        while ((edges + ${second?.phase}) * ${second?.period} < cycle + 1) begin
          second_clk = 1;
          #1 second_clk = 0;
          #1 edges = edges + 1;
        end`;
  return `module ${HARNESS}_bench;
  reg clk = 0, second_clk = 0;
  reg [${inputs.width - 1}:0] inputs, coming;
  wire [${outputs.width - 1}:0] outputs;
  reg [${outputs.width - 1}:0] shown;
  reg [63:0] cycle = 0, edges = 0, due;
  reg [8 * 1024:1] path;
  integer file;
  ${HARNESS} harness (clk, ${second ? 'second_clk, ' : ''}inputs, outputs);
  initial begin
    if ($value$plusargs("stimulus=%s", path)) file = $fopen(path, "r");
    while ($fscanf(file, "%d %h", due, coming) == 2) begin
      while (cycle < due) begin
        #1 if (cycle == 0 || outputs !== shown) $display("%0d %h", cycle, outputs);
        shown = outputs;${second ? secondEdges : ''}
        clk = 1;
        #1 clk = 0;
        cycle = cycle + 1;
      end
      inputs = coming;
    end
  end
endmodule
`;
}

/** Compiles a design's Verilog with Icarus, in a folder of the caller's. */
export function compileIcarus(harness: Harness, folder: string, language: '2005' | '2012' = '2005'): Peer {
  writeFileSync(join(folder, 'icarus.v'), harness.verilog + benchFor(harness));
  run(['iverilog', `-g${language}`, '-o', 'icarus.vvp', 'icarus.v'], folder);
  return {
    command: (stimulus) => [
      'vvp',
      '-n',
      join(folder, 'icarus.vvp'),
      `+stimulus=${harness.writeStimulus(folder, stimulus)}`,
    ],
    read: (output) => harness.readOutputs(output),
  };
}
