import { combinationalOrder, driversIn, type Drivers } from '../../netlist/drivers.js';
import { netsReadBy, type Expression } from '../../netlist/expression.js';
import { isCombinational, modulesIn } from '../../netlist/hierarchy.js';
import { lowerTicks } from '../../netlist/lower-tick.js';
import type { Memory, ModuleNetlist, Net, Netlist, ReadPort, Tick } from '../../netlist/netlist.js';

/** What can be watched, and so kept from pruning. */
export type Part = Net | Memory;

export const isMemory = (part: Part | Tick): part is Memory => 'addressWidth' in part;

export function inputsOfWritePort({ write }: Memory): Expression[] {
  return write ? [write.address, write.data, write.enable] : [];
}

function withPlainTicks(module: ModuleNetlist): ModuleNetlist {
  const instances = module.instances.map((instance) => ({ ...instance, module: withPlainTicks(instance.module) }));
  return { ...lowerTicks(module), instances };
}

/** A netlist as one graph, without its hierarchy. */
export class Circuit {
  readonly modules: readonly ModuleNetlist[];
  readonly drivers: Drivers;
  private readonly rank: Map<Net, number>;
  private readonly ticks = new Map<Net, Tick>();
  private readonly readPorts = new Map<Net, [ReadPort, Memory]>();

  /** With `stepEveryCycle`, ticks are the same counters as in the Verilog, and the compiler takes no short cut. */
  constructor(
    netlist: Netlist,
    readonly stepEveryCycle: boolean,
  ) {
    const top = stepEveryCycle ? withPlainTicks(netlist.top) : netlist.top;
    this.modules = modulesIn({ top }).map(({ module }) => module);
    this.drivers = driversIn({ top });
    this.rank = new Map(combinationalOrder(this.drivers).order.map((net, index) => [net, index]));
    for (const { ticks, memories } of this.modules) {
      for (const tick of ticks) this.ticks.set(tick.pulse, tick);
      for (const memory of memories) for (const port of memory.reads) this.readPorts.set(port.data, [port, memory]);
    }
  }

  /** Whether the net is computed afresh in each cycle. The top module's inputs are not: the host stores them. */
  isWire(net: Net): boolean {
    return this.rank.has(net);
  }

  holdsState(part: Part): boolean {
    return isMemory(part) || !isCombinational(part);
  }

  /** The parts, and all that can ever affect them. */
  reaching(parts: Iterable<Part>): Set<Part> {
    const found = new Set(parts);
    for (const part of found) for (const source of this.sourcesOf(part)) found.add(source);
    return found;
  }

  /** The wires to compute for these nets, in order, and the stored nets behind them. */
  coneOf(nets: Iterable<Net>): { wires: Net[]; stored: Net[] } {
    const found = new Set(nets);
    for (const net of found) if (this.isWire(net)) for (const read of this.drivers.get(net)!.reads) found.add(read);
    const wires = [...found].filter((net) => this.isWire(net)).sort((a, b) => this.rank.get(a)! - this.rank.get(b)!);
    return { wires, stored: [...found].filter((net) => !this.isWire(net)) };
  }

  private sourcesOf(part: Part): readonly Part[] {
    if (isMemory(part)) return netsReadBy(inputsOfWritePort(part));
    const tick = this.ticks.get(part);
    if (tick) return netsReadBy([tick.run]);
    const [port, memory] = this.readPorts.get(part) ?? [];
    if (port && memory) return [memory, ...netsReadBy([port.address, port.enable])];
    return this.drivers.get(part)?.reads ?? [];
  }
}
