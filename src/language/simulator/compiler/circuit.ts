import { combinationalOrder, driversIn, type Drivers } from '../../netlist/drivers.js';
import { edgesIn, type Edges } from '../../netlist/edges.js';
import { nodesIn, type Expression } from '../../netlist/expression.js';
import { inputsOfProperty, inputsOfWrite, isCombinational, modulesIn } from '../../netlist/hierarchy.js';
import { withLoopsUnrolled } from '../../netlist/loops.js';
import { lowerTicks } from '../../netlist/lower-tick.js';
import type { Memory, ModuleNetlist, Net, Netlist, Property, ReadPort, Tick } from '../../netlist/netlist.js';
import { mapModules } from '../../netlist/rewrite.js';
import { expressionsIn } from '../../netlist/statements.js';

/** What can be watched, and so kept from pruning. */
export type Part = Net | Memory;

export const isMemory = (part: Part | Tick): part is Memory => 'addressWidth' in part;

export function partsReadBy(expressions: Iterable<Expression>): Part[] {
  const parts = new Set<Part>();
  for (const node of nodesIn(expressions)) {
    if (node.op === 'net' || node.op === 'load') parts.add(node.op === 'net' ? node.net : node.memory);
  }
  return [...parts];
}

export interface CircuitOptions {
  /** Ticks are the same counters as in the Verilog, and the compiler takes no short cut. */
  readonly stepEveryCycle?: boolean;
  /** No property is judged, and a word that was never written reads as zero. */
  readonly unchecked?: boolean;
  /** The same, but that the netlist's own properties are judged. */
  readonly onlyProperties?: boolean;
}

/** A netlist as one graph, without its hierarchy. */
export class Circuit {
  readonly modules: readonly ModuleNetlist[];
  readonly drivers: Drivers;
  readonly edges: readonly Edges[];
  /** The memories that logic reads within a cycle. */
  readonly loaded = new Set<Memory>();
  /** Each after those that it reads. */
  readonly wires: readonly Net[];
  private readonly rank: Map<Net, number>;
  private readonly loadsOf = new Map<Net, Memory[]>();
  private readonly ticks = new Map<Net, Tick>();
  private readonly readPorts = new Map<Net, [ReadPort, Memory]>();

  constructor(
    netlist: Netlist,
    readonly options: CircuitOptions,
  ) {
    // Only the main clock's cycles are counted, so only its ticks can be worked out ahead.
    const isCounter = ({ pulse }: Tick): boolean => Boolean(options.stepEveryCycle || pulse.domain);
    const top = mapModules(netlist.top, (module) => lowerTicks(module, isCounter));
    this.modules = modulesIn({ top }).map(({ module }) => module);
    this.edges = edgesIn(netlist);
    this.drivers = withLoopsUnrolled(driversIn({ top }));
    this.wires = combinationalOrder(this.drivers).order;
    this.rank = new Map(this.wires.map((net, index) => [net, index]));
    for (const { ticks, memories } of this.modules) {
      for (const tick of ticks) this.ticks.set(tick.pulse, tick);
      for (const memory of memories) for (const port of memory.reads) this.readPorts.set(port.data, [port, memory]);
    }
    for (const [net, { module, statements }] of this.drivers) {
      if (!module.foreign) continue;
      this.loadsOf.set(net, partsReadBy(expressionsIn(statements)).filter(isMemory));
      for (const memory of this.loadsOf.get(net)!) this.loaded.add(memory);
    }
  }

  /** Whether the net is computed afresh in each cycle. The top module's inputs are not: the host stores them. */
  isWire(part: Part): boolean {
    return this.rank.has(part as Net);
  }

  holdsState(part: Part): boolean {
    return isMemory(part) || (!isCombinational(part) && part.kind !== 'reset');
  }

  /** The parts, and all that can ever affect them. */
  reaching(parts: Iterable<Part>): Set<Part> {
    const found = new Set(parts);
    for (const part of found) for (const source of this.sourcesOf(part)) found.add(source);
    return found;
  }

  /** The wires to compute for these parts, in order, and the stored parts behind them. */
  coneOf(parts: Iterable<Part>, isStored?: (wire: Part) => boolean): { wires: Net[]; stored: Part[] } {
    const found = new Set(parts);
    const [wires, stored]: [Net[], Part[]] = [[], []];
    for (const part of found) {
      const isComputed = this.isWire(part) && !isStored?.(part);
      (isComputed ? (wires as Part[]) : stored).push(part);
      if (isComputed) for (const read of this.sourcesOf(part)) found.add(read);
    }
    return { wires: wires.sort((a, b) => this.rank.get(a)! - this.rank.get(b)!), stored };
  }

  /** What has to run whatever is watched: all that the author's properties read. */
  neededByProperties(): Part[] {
    const properties = this.modules.flatMap((module) => this.propertiesOf(module));
    return partsReadBy(properties.filter(({ implied }) => !implied).flatMap(inputsOfProperty));
  }

  /** With `live`, less the language's own checks on what has been pruned. */
  propertiesOf({ properties = [] }: ModuleNetlist, live?: ReadonlySet<Part>): readonly Property[] {
    if (this.options.unchecked) return [];
    const isLive = (part: Part): boolean => !live || live.has(part);
    return properties.filter((property) => {
      const { subject } = property.implied ?? {};
      if (subject) return isLive(subject);
      return this.coneOf(partsReadBy(inputsOfProperty(property))).stored.every(
        (part) => !this.holdsState(part) || isLive(part),
      );
    });
  }

  sourcesOf(part: Part): readonly Part[] {
    if (isMemory(part)) return partsReadBy(part.writes.flatMap(inputsOfWrite));
    const tick = this.ticks.get(part);
    if (tick) return partsReadBy([tick.run]);
    const [port, memory] = this.readPorts.get(part) ?? [];
    if (port && memory) return [memory, ...partsReadBy([port.address, port.enable])];
    const reads = this.drivers.get(part)?.reads ?? [];
    return this.loadsOf.has(part) ? [...reads, ...this.loadsOf.get(part)!] : reads;
  }
}
