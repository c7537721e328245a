import { cycles } from '../../language/hdl/index.js';
import type { Netlist } from '../../language/netlist/netlist.js';
import { simulate, type Signal, type Simulation } from '../../language/simulator/index.js';
import { synthesise } from '../toolchain/index.js';
import { readCellModule } from '../verify/cells.js';
import { gateNetlist } from '../verify/gate-netlist.js';
import type { ChipFiles } from '../../fpga/wrapper/chip.js';
import { moduleOf, modulesUnder, type Side } from './circuit.js';
import type { InputChange } from './stimulus.js';

/** Runs go on in stretches, so that the changes which they report take little memory. */
export const LONGEST_STRETCH_CYCLES = 1 << 16;

/** One version of a module in the form that the simulator takes. */
export interface Model {
  readonly side: Side;
  readonly netlist: Netlist;
  /** From a port's name in the Verilog to its name in the netlist. A `reset` that is not here is the simulator's. */
  readonly ports: ReadonlyMap<string, string>;
}

/** For a module that exists only as Verilog. */
export async function modelFromVerilog(side: Side, { clockHz }: ChipFiles): Promise<Model> {
  const verilog = modulesUnder(side.circuit, side.name)
    .map((name) => side.circuit.texts.get(name))
    .join('\n');
  const { json } = await synthesise({ verilog, top: side.name });
  const netlist = gateNetlist(readCellModule(json, side.name), clockHz);
  const names = Object.keys(moduleOf(side).ports).filter((name) => name !== 'clk');
  return { side, netlist, ports: new Map(names.map((name) => [name, name])) };
}

/** The module's own netlist, unless it is part of the board wrapper. */
export function modelFromSource(side: Side, { circuit, clockHz }: ChipFiles): Model | undefined {
  const file = circuit.files.find(({ module }) => module === side.name)?.source;
  if (!file) return undefined;
  const ports = file.netlist.nets.filter(({ kind }) => kind === 'input' || kind === 'output');
  return {
    side,
    netlist: { top: file.netlist, clockHz },
    ports: new Map(ports.map(({ name }) => [file.names.nets.get(name)!, name])),
  };
}

/** A model that runs from power-up, and is worked by its names in the Verilog. */
export class Run {
  readonly sim: Simulation;

  constructor(
    private readonly model: Model,
    watch?: readonly string[],
  ) {
    this.sim = simulate(model, { watch });
    for (const { name, kind } of model.netlist.top.nets) if (kind === 'input') this.sim.io[name].set(0);
  }

  port(name: string): Signal | undefined {
    const own = this.model.ports.get(name);
    return own === undefined ? (name === 'reset' ? this.sim.reset : undefined) : this.sim.io[own];
  }

  /** A port's bits as the number that they stand for in this version. */
  valueOf(port: string, bits: bigint): bigint {
    const { signed, bits: wires } = moduleOf(this.model.side).ports[port];
    return signed ? BigInt.asIntN(wires.length, bits) : BigInt.asUintN(wires.length, bits);
  }

  runTo(cycle: number): void {
    if (cycle > this.sim.cycle) this.sim.run(cycles(cycle - this.sim.cycle));
  }

  /** Runs to the change's cycle and makes it, if this version has that input. */
  apply({ cycle, input, value }: InputChange): void {
    this.runTo(cycle);
    const signal = this.port(input);
    if (signal && (signal === this.sim.reset || signal.net.kind === 'input')) {
      signal.set(signal.net.signed ? BigInt.asIntN(signal.width, value) : BigInt.asUintN(signal.width, value));
    }
  }
}
