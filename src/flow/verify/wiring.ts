import { constantOf, referenceTo, type Expression } from '../../language/netlist/expression.js';
import type { Memory, ModuleNetlist, Net, NetKind, Statement } from '../../language/netlist/netlist.js';
import type { Bit, Cell } from './cells.js';

export const BIT = { width: 1, signed: false };
export const LOW: Expression = constantOf(0n, BIT);
export const HIGH: Expression = constantOf(1n, BIT);

export const not = (operand: Expression): Expression => ({ op: 'not', operand, ...BIT });
export const and = (left: Expression, right: Expression): Expression => ({ op: 'and', left, right, ...BIT });
export const or = (left: Expression, right: Expression): Expression => ({ op: 'or', left, right, ...BIT });

export function choose(condition: Expression, whenTrue: Expression, whenFalse: Expression): Expression {
  return { op: 'mux', condition, whenTrue, whenFalse, ...BIT };
}

export function bitOf(operand: Expression, low: number): Expression {
  return { op: 'bits', operand, low, ...BIT };
}

/** Single bits as a number, the first lowest. */
export function busOf(bits: readonly Expression[]): Expression {
  return bits.length === 1 ? bits[0] : { op: 'concat', parts: bits.toReversed(), width: bits.length, signed: false };
}

export function equals(bits: readonly Expression[], value: number): Expression {
  if (bits.length === 0) return HIGH;
  const left = busOf(bits);
  return { op: 'eq', left, right: constantOf(BigInt(value), left), ...BIT };
}

/** One flat module while cells are added to it. Each of Yosys's numbered wires is a net of one bit. */
export class Wiring {
  private readonly ports: Net[] = [];
  private readonly inner: Net[] = [];
  private readonly statements: Statement[] = [];
  private readonly memories: Memory[] = [];
  private readonly wires = new Map<number, Net>();
  private readonly driven = new Set<Net>();

  /** `stored` are the wires that flip-flops drive. */
  constructor(private readonly stored: ReadonlySet<Bit>) {}

  add(name: string, kind: NetKind, width: number): Net {
    const net: Net = { name, kind, width, signed: false, initial: 0n, fraction: 0, origin: {} };
    (kind === 'input' || kind === 'output' ? this.ports : this.inner).push(net);
    return net;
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
    const { ports, inner, statements, memories } = this;
    // In the order of their cells, which is by name: the simulator lets neighbouring registers sleep together.
    const nets = [...new Set([...ports, ...this.driven, ...inner])];
    return { name, nets, statements, memories, instances: [], ticks: [] };
  }

  private netOf(bit: number): Net {
    if (!this.wires.has(bit)) this.wires.set(bit, this.add(`#${bit}`, this.stored.has(bit) ? 'register' : 'wire', 1));
    return this.wires.get(bit)!;
  }
}
