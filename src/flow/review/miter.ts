import {
  isOutput,
  MEMORY,
  moduleOf,
  type Bit,
  type Cell,
  type CircuitModule,
  type Port,
  type Side,
} from './circuit.js';

type Signal = Pick<Port, 'bits' | 'signed'>;

/** Two versions of a module on the same inputs, flattened into one whose only output says that they disagree. */
export interface Miter {
  /** Yosys's JSON for the module `miter`. Its inputs are one port, `inputs`. */
  readonly json: string;
  /** The modules' own inputs, as ranges of that port's bits. */
  readonly inputs: readonly { readonly name: string; readonly low: number; readonly width: number }[];
}

const binary = (value: number): string => value.toString(2).padStart(32, '0');

function extended({ bits, signed }: Signal, width: number): Bit[] {
  return Array.from({ length: width }, (_, index) => bits[index] ?? (signed ? bits.at(-1)! : '0'));
}

class MiterBuilder {
  private readonly cells: Cell[] = [];
  private readonly initialValues: CircuitModule['netnames'][string][] = [];
  private readonly inputBits: Bit[] = [];
  private readonly inputs = new Map<string, Miter['inputs'][number]>();
  /** What has to be equal, by name, once from each side. */
  private readonly watched = new Map<string, Signal[]>();
  private nextBit = 2;

  constructor(private readonly shared: readonly string[]) {}

  /** An input of a given name is made once, and so feeds both sides. */
  input(name: string, width: number): Bit[] {
    if (!this.inputs.has(name)) {
      this.inputs.set(name, { name, low: this.inputBits.length, width });
      this.inputBits.push(...this.newBits(width));
    }
    const { low } = this.inputs.get(name)!;
    return this.inputBits.slice(low, low + width);
  }

  addTop(side: Side): void {
    const connections: Record<string, Bit[]> = {};
    for (const [name, { direction, bits, signed }] of Object.entries(moduleOf(side).ports)) {
      connections[name] = direction === 'input' ? this.input(name, bits.length) : this.newBits(bits.length);
      if (direction !== 'input') this.watch(name, { bits: connections[name], signed });
    }
    this.addModule(side, connections, '');
  }

  finish(ownInputs: readonly string[]): Miter {
    const mismatches = [...this.watched.values()].flatMap(([old, current]) => {
      if (!current) return [];
      const width = Math.max(old.bits.length, current.bits.length) + 1;
      return this.addCell('$ne', { A: extended(old, width), B: extended(current, width) }, this.newBits(1));
    });
    const differs = this.addCell('$reduce_or', { A: mismatches }, this.newBits(1));
    const named = <Item>(prefix: string, items: Item[]): Record<string, Item> =>
      Object.fromEntries(items.map((item, index) => [`$${prefix}${index}`, item]));
    const miter: CircuitModule = {
      ports: { inputs: { direction: 'input', bits: this.inputBits }, differs: { direction: 'output', bits: differs } },
      cells: named('cell', this.cells),
      netnames: named('state', this.initialValues),
    };
    return { json: JSON.stringify({ modules: { miter } }), inputs: ownInputs.map((name) => this.inputs.get(name)!) };
  }

  private addModule(side: Side, outside: Cell['connections'], prefix: string): void {
    const { ports, cells, netnames } = moduleOf(side);
    const numbers = new Map<Bit, Bit>();
    const renumber = (bits: readonly Bit[]): Bit[] =>
      bits.map((bit) => {
        if (typeof bit === 'number' && !numbers.has(bit)) numbers.set(bit, this.nextBit++);
        return numbers.get(bit) ?? bit;
      });
    for (const [name, { direction, bits }] of Object.entries(ports)) {
      if (!outside[name]?.length) continue;
      if (direction === 'input') this.connect(outside[name], renumber(bits));
      else this.connect(renumber(bits), outside[name]);
    }
    for (const { bits, attributes } of Object.values(netnames)) {
      if (attributes.init) this.initialValues.push({ bits: renumber(bits), attributes: { init: attributes.init } });
    }
    for (const [name, cell] of Object.entries(cells)) {
      const connections = Object.fromEntries(
        Object.entries(cell.connections).map(([port, bits]) => [port, renumber(bits)]),
      );
      const path = prefix + name;
      const identity = cell.type === MEMORY && { MEMID: `$memory${this.cells.length}` };
      if (this.shared.includes(path)) this.leaveOut({ ...cell, connections }, path);
      else if (side.circuit.modules.has(cell.type))
        this.addModule({ ...side, name: cell.type }, connections, `${path}/`);
      else this.cells.push({ type: cell.type, parameters: { ...cell.parameters, ...identity }, connections });
    }
  }

  private leaveOut(cell: Cell, path: string): void {
    for (const [port, bits] of Object.entries(cell.connections).filter(([, { length }]) => length > 0)) {
      if (isOutput(cell, port)) this.connect(this.input(`${path}/${port}`, bits.length), bits);
      else this.watch(`${path}/${port}`, { bits });
    }
  }

  private watch(name: string, signal: Signal): void {
    this.watched.set(name, [...(this.watched.get(name) ?? []), signal]);
  }

  private connect(source: readonly Bit[], target: readonly Bit[]): void {
    this.addCell('$pos', { A: source }, target);
  }

  private addCell(type: string, operands: Cell['connections'], result: readonly Bit[]): readonly Bit[] {
    const parameters: Record<string, string> = { Y_WIDTH: binary(result.length) };
    for (const [port, bits] of Object.entries(operands)) {
      Object.assign(parameters, { [`${port}_WIDTH`]: binary(bits.length), [`${port}_SIGNED`]: binary(0) });
    }
    this.cells.push({ type, parameters, connections: { ...operands, Y: result } });
    return result;
  }

  private newBits(width: number): Bit[] {
    return Array.from({ length: width }, () => this.nextBit++);
  }
}

/** The inputs of either side. One whose width changed has the larger, and the narrower side sees its low bits. */
export function inputWidths(sides: readonly Side[]): Map<string, number> {
  const widths = new Map<string, number>();
  for (const [name, { direction, bits }] of sides.flatMap((side) => Object.entries(moduleOf(side).ports))) {
    if (direction === 'input') widths.set(name, Math.max(bits.length, widths.get(name) ?? 0));
  }
  return widths;
}

/** Outputs are compared as numbers, where both sides have them. `shared` are the paths of parts to leave out. */
export function miterOf(old: Side, current: Side, shared: readonly string[]): Miter {
  const builder = new MiterBuilder(shared);
  const inputs = inputWidths([old, current]);
  for (const [name, width] of inputs) builder.input(name, width);
  builder.addTop(old);
  builder.addTop(current);
  return builder.finish([...inputs.keys()].filter((name) => name !== 'clk'));
}
