import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { edgesIn, type Edges } from '../../src/language/netlist/edges.js';
import type { Net, Netlist } from '../../src/language/netlist/netlist.js';
import type { Change } from '../../src/language/simulator/index.js';
import { emitVerilog } from '../../src/language/verilog/index.js';

/** What another simulator replays. It starts at power-up, with the inputs at their idle levels. */
export interface Stimulus {
  /** Outputs are read in the cycles before this one. */
  readonly cycles: number;
  /** In order of time. Changes of anything but an input are passed over. */
  readonly changes: readonly Change[];
  /** The cycles in which the synchronous reset is high. */
  readonly resets?: readonly number[];
}

/** A design on another simulator, compiled and ready. */
export interface Peer {
  /** The command that replays a stimulus, and writes the output changes to standard output for `read`. */
  command(stimulus: Stimulus): [program: string, ...args: string[]];
  read(output: string): Change[];
}

export const HARNESS = 'markspace_harness';
const BITS_PER_DIGIT = 4;

interface Field {
  readonly net: Net;
  readonly low: number;
}

function fieldsOf(nets: readonly Net[]): { fields: Field[]; width: number } {
  // Bit 0 is the reset among the inputs, and spare among the outputs, so that neither bus is ever empty.
  let width = 1;
  const fields = nets.map((net) => ({ net, low: (width += net.width) - net.width }));
  return { fields, width };
}

/**
 * A design's Verilog inside a module with one bus of inputs and one of outputs. Stimulus and results are then lines
 * of a cycle and a bus in hexadecimal, whatever the design is.
 */
export class Harness {
  readonly inputs: ReturnType<typeof fieldsOf>;
  readonly outputs: ReturnType<typeof fieldsOf>;
  readonly verilog: string;
  /** The edges of the design's second clock, if it has one. */
  readonly second?: Edges;

  /** Outputs that are not `watched` stay open, so that a peer may prune the same logic as our simulator. */
  constructor(netlist: Netlist, watched?: readonly string[]) {
    const { top, ports, files, namesOf } = emitVerilog(netlist, { reserved: [HARNESS, `${HARNESS}_bench`] });
    this.inputs = fieldsOf(netlist.top.nets.filter(({ kind }) => kind === 'input'));
    this.outputs = fieldsOf(
      netlist.top.nets.filter(({ kind, name }) => kind === 'output' && (watched?.includes(name) ?? true)),
    );
    const connections = [...this.inputs.fields, ...this.outputs.fields].map(
      ({ net, low }) => `,\n    .${ports.get(net.name)}(${net.kind}s[${low} +: ${net.width}])`,
    );
    this.second = edgesIn(netlist).find(({ domain }) => domain);
    const names = this.second && namesOf(netlist.top).clocks.get(this.second.domain)!;
    if (names) connections.push(`, .${names.clock}(second_clk), .${names.reset}(inputs[0])`);
    this.verilog = `${files.map(({ text }) => text).join('\n')}
module ${HARNESS} (input clk, ${names ? 'input second_clk, ' : ''}input [${this.inputs.width - 1}:0] inputs, output [${this.outputs.width - 1}:0] outputs);
  assign outputs[0] = 1'b0;
  ${top} under_test (.clk(clk), .reset(inputs[0])${connections.join('')});
endmodule
`;
  }

  /** Writes the stimulus into the folder, and gives the file's path. Its last line is at the cycle that ends the run. */
  writeStimulus(folder: string, { cycles, changes, resets = [] }: Stimulus): string {
    const fields = new Map(this.inputs.fields.map((field) => [field.net.name, field]));
    const setting = (cycle: number, low: number, width: number, value: bigint): [number, bigint, bigint] => [
      cycle,
      BigInt.asUintN(width, -1n) << BigInt(low),
      BigInt.asUintN(width, value) << BigInt(low),
    ];
    const settings = [
      setting(0, 0, 1, 0n),
      ...this.inputs.fields.map(({ net, low }) => setting(0, low, net.width, net.initial)),
      ...resets.map((cycle) => setting(cycle + 1, 0, 1, 0n)),
      ...resets.map((cycle) => setting(cycle, 0, 1, 1n)),
      ...changes.flatMap(({ cycle, name, value }) => {
        const field = fields.get(name);
        return field ? [setting(cycle, field.low, field.net.width, value)] : [];
      }),
    ].sort(([one], [other]) => one - other);

    const lines: string[] = [];
    let bus = 0n;
    for (const [index, [cycle, mask, bits]] of settings.entries()) {
      bus = (bus & ~mask) | bits;
      if (cycle < cycles && settings[index + 1]?.[0] !== cycle) lines.push(`${cycle} ${bus.toString(16)}\n`);
    }
    const path = join(folder, 'stimulus.txt');
    writeFileSync(path, `${lines.join('')}${cycles} 0\n`);
    return path;
  }

  readOutputs(text: string): Change[] {
    const changes: Change[] = [];
    const levels: bigint[] = [];
    for (const line of text.split('\n').filter(Boolean)) {
      const [, cycle, digits] = /^(\d+) ([\da-f]+)$/.exec(line) ?? [];
      if (!digits) throw this.unreadable(line);
      const bus = BigInt(`0x${digits}`);
      for (const [index, { net, low }] of this.outputs.fields.entries()) {
        const value = (net.signed ? BigInt.asIntN : BigInt.asUintN)(net.width, bus >> BigInt(low));
        if (value !== levels[index]) changes.push({ cycle: Number(cycle), name: net.name, value });
        levels[index] = value;
      }
    }
    return changes;
  }

  private unreadable(line: string): Error {
    const [, cycle, fromFirstUnknown] = /^(\d+) [\da-f]*([xz]\w*)$/i.exec(line) ?? [];
    if (!cycle) return new Error(`Expected a cycle and the outputs, not "${line}".`);
    const top = fromFirstUnknown.length * BITS_PER_DIGIT;
    const inDigit = this.outputs.fields.filter(({ net, low }) => low < top && low + net.width > top - BITS_PER_DIGIT);
    return new Error(
      `At cycle ${cycle}, there are unknown bits in ${inDigit.map(({ net }) => net.name).join(' or ')}.`,
    );
  }
}
