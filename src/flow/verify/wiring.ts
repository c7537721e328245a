import { referenceTo, type Expression } from '../../language/netlist/expression.js';
import type {
  Clocked,
  Instance,
  Memory,
  ModuleNetlist,
  Net,
  NetKind,
  Statement,
} from '../../language/netlist/netlist.js';
import { bitsOfWidth, HIGH, LOW, plainNet } from '../../language/netlist/nodes.js';
import type { Bit, Cell } from './cells.js';

/** The chip runs from configuration on, as foreign Verilog does, and knows nothing of the simulator's reset. */
const AS_FOREIGN = { top: '', files: [], data: {}, modules: [], parameters: {}, clocks: [] };

/** One flat module while cells are added to it. Each of Yosys's numbered wires is a net of one bit. */
export class Wiring {
  private readonly ports: Net[] = [];
  private readonly inner: Net[] = [];
  private readonly statements: Statement[] = [];
  private readonly memories: Memory[] = [];
  private readonly instances: Instance[] = [];
  private readonly wires = new Map<number, Net>();
  private readonly driven = new Set<Net>();

  /** `stored` are the wires that flip-flops drive. */
  constructor(private readonly stored: ReadonlyMap<Bit, Clocked>) {}

  add(name: string, kind: NetKind, width: number, clocked?: Clocked): Net {
    const net: Net = { ...plainNet(name, kind, bitsOfWidth(width)), ...clocked };
    (kind === 'input' || kind === 'output' ? this.ports : this.inner).push(net);
    return net;
  }

  addInstance(name: string, module: ModuleNetlist): void {
    this.instances.push({ name, module: { ...module, foreign: AS_FOREIGN }, origin: {} });
  }

  addMemory(memory: Memory): void {
    this.memories.push(memory);
  }

  assign(target: Net, value: Expression): void {
    this.driven.add(target);
    this.statements.push({ kind: 'assign', target, value, origin: {} });
  }

  /** What Yosys left open reads as zero. */
  read(bit: Bit): Expression {
    return typeof bit === 'number' ? referenceTo(this.netOf(bit)) : bit === '1' ? HIGH : LOW;
  }

  /** One bit of a cell's input. `open` is its level when nothing is connected. */
  input(cell: Cell, port: string, index = 0, open: Bit = '0'): Expression {
    return this.read(cell.connections[port]?.[index] ?? open);
  }

  /** For a flip-flop's wire, the value is the one that it takes at the clock edge. */
  drive(bit: Bit | undefined, value: Expression): void {
    if (typeof bit === 'number') this.assign(this.netOf(bit), value);
  }

  finish(name: string): ModuleNetlist {
    for (const net of this.wires.values()) if (!this.driven.has(net)) this.assign(net, LOW);
    const { ports, inner, statements, memories, instances } = this;
    const own = new Set([...ports, ...inner]);
    // In the order of their cells, which is by name: the simulator lets neighbouring registers sleep together.
    const nets = [...new Set([...ports, ...this.driven, ...inner])].filter((net) => own.has(net));
    return { name, nets, statements, memories, instances, ticks: [], foreign: AS_FOREIGN };
  }

  private netOf(bit: number): Net {
    if (!this.wires.has(bit))
      this.wires.set(bit, this.add(`#${bit}`, this.stored.has(bit) ? 'register' : 'wire', 1, this.stored.get(bit)));
    return this.wires.get(bit)!;
  }
}
