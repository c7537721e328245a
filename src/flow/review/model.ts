import { cycles } from '../../language/hdl/index.js';
import type { Domain, Netlist } from '../../language/netlist/netlist.js';
import { simulate, type Signal, type Simulation } from '../../language/simulator/index.js';
import type { ModuleNames } from '../../language/verilog/index.js';
import { wordNetlist } from '../foreign/word-netlist.js';
import { readVerilog } from '../foreign/read-verilog.js';
import { moduleOf, modulesUnder, type Side } from './circuit.js';
import { clockPortsOf } from './clocks.js';
import type { GeneratedDesign } from './generate.js';
import type { InputChange } from './stimulus.js';

/** Runs go on in stretches, so that the changes which they report take little memory. */
export const LONGEST_STRETCH_CYCLES = 1 << 16;

/** One version of a module in the form that the simulator takes. */
export interface Model {
  readonly side: Side;
  readonly netlist: Netlist;
  /** From a port's name in the Verilog to its name in the netlist. A `reset` that is not here is the simulator's. */
  readonly ports: ReadonlyMap<string, string>;
  readonly clocks?: ModuleNames['clocks'];
}

type Chip = GeneratedDesign['chip'];

/** For a module that exists only as Verilog. It takes its clocks' rates from its other version, where that has them. */
export async function modelFromVerilog(side: Side, { clockHz }: Chip, other?: Model): Promise<Model> {
  const { circuit, name } = side;
  const texts = new Set(modulesUnder(circuit, name).map((module) => circuit.texts.get(module)!));
  const top = moduleOf(side).attributes?.hdlname ?? name;
  const module = await readVerilog({
    top,
    files: [...texts].map((text) => ({ name, text })),
    data: circuit.data,
    parameters: {},
  });
  const clockNames = [...new Set(['clk', ...clockPortsOf([side])])].filter((port) => port in module.ports);
  const domainOf = (port: string): Domain | undefined =>
    [...(other?.clocks ?? [])].find(([, { clock }]) => clock === port)?.[0];
  const netlist = wordNetlist(name, module, {
    clocks: new Map(clockNames.map((port) => [port, domainOf(port)])),
    originOf: () => ({}),
  });
  const foreign = { top, files: [], data: {}, modules: [], parameters: {}, clocks: [] };
  const names = Object.keys(module.ports).filter((port) => !clockNames.includes(port));
  return {
    side,
    netlist: { top: { ...netlist, foreign }, clockHz },
    ports: new Map(names.map((port) => [port, port])),
    clocks: other?.clocks,
  };
}

/** The module's own netlist, unless it is part of the board wrapper. */
export function modelFromSource(side: Side, { circuit, clockHz }: Chip): Model | undefined {
  const file = circuit.files.find(({ module }) => module === side.name)?.source;
  if (!file) return undefined;
  const ports = file.netlist.nets.filter(({ kind }) => kind === 'input' || kind === 'output');
  return {
    side,
    netlist: { top: file.netlist, clockHz },
    clocks: file.names.clocks,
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
    this.sim = simulate(model, { watch, tool: { unchecked: true, openPins: true, powerUpCycles: 0 } });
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
    // The simulator has one reset for all clocks.
    const resets = [...(this.model.clocks?.values() ?? [])].map(({ reset }) => reset);
    if (input !== 'reset' && resets.includes(input)) return;
    if (input === 'reset') for (const reset of resets) this.port(reset)?.set(value & 1n);
    const signal = this.port(input);
    if (signal && (signal === this.sim.reset || signal.net.kind === 'input')) {
      signal.set(signal.net.signed ? BigInt.asIntN(signal.width, value) : BigInt.asUintN(signal.width, value));
    }
  }
}
