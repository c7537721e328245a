import { clockPortsOf } from './clocks.js';
import type { Twins } from './shared-parts.js';
import {
  FLIP_FLOP,
  numberIn,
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

  /** Of the side that is being added: the name that each part left out goes by, and the RAMs that give noise. */
  private leftOut: Twins = new Map();
  private noisy: readonly string[] = [];

  /** With several clocks, each clock input says whether that clock has an edge in this step. */
  constructor(private readonly hasSeveralClocks: boolean) {}

  /** An input of a given name is made once, and so feeds both sides. */
  input(name: string, width: number): Bit[] {
    if (!this.inputs.has(name)) {
      this.inputs.set(name, { name, low: this.inputBits.length, width });
      this.inputBits.push(...this.newBits(width));
    }
    const { low } = this.inputs.get(name)!;
    return this.inputBits.slice(low, low + width);
  }

  addTop(side: Side, leftOut: Twins, noisy: readonly string[]): void {
    [this.leftOut, this.noisy] = [leftOut, noisy];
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
      if (this.noisy.includes(path)) connections.RD_DATA = this.withNoise({ ...cell, connections }, path);
      if (this.leftOut.has(path)) this.leaveOut({ ...cell, connections }, this.leftOut.get(path)!);
      else if (side.circuit.modules.has(cell.type))
        this.addModule({ ...side, name: cell.type }, connections, `${path}/`);
      else this.addOwnCell({ type: cell.type, parameters: cell.parameters, connections });
    }
  }

  private addOwnCell({ type, parameters, connections }: Cell): void {
    const stepped: Record<string, readonly Bit[]> = {};
    if (this.hasSeveralClocks && type === FLIP_FLOP)
      stepped.D = this.choose(connections.CLK, connections.D, connections.Q);
    if (this.hasSeveralClocks && type === MEMORY) {
      const { WR_EN, WR_CLK } = connections;
      const edges = WR_EN.map((_, index) => WR_CLK[Math.floor((index * WR_CLK.length) / WR_EN.length)]);
      if (WR_EN.length > 0) stepped.WR_EN = this.addCell('$and', { A: WR_EN, B: edges }, this.newBits(WR_EN.length));
    }
    const identity = type === MEMORY && { MEMID: `$memory${this.cells.length}` };
    this.cells.push({ type, parameters: { ...parameters, ...identity }, connections: { ...connections, ...stepped } });
  }

  /** Has a read of the word being written give anything. Gives the bits that the memory itself now drives. */
  private withNoise(memory: Cell, path: string): Bit[] {
    const { RD_DATA, RD_ADDR, WR_ADDR, WR_EN } = memory.connections;
    const [width, addressWidth] = [numberIn(memory, 'WIDTH'), numberIn(memory, 'ABITS')];
    const share = (bits: readonly Bit[], port: number, size: number): Bit[] =>
      bits.slice(port * size, (port + 1) * size);
    const bitFrom = (type: string, operands: Cell['connections']): readonly Bit[] =>
      this.addCell(type, operands, this.newBits(1));
    const stored = this.newBits(RD_DATA.length);
    for (let read = 0; read < numberIn(memory, 'RD_PORTS'); read++) {
      const collisions = Array.from({ length: numberIn(memory, 'WR_PORTS') }, (_, write) => {
        const isSame = bitFrom('$eq', {
          A: share(RD_ADDR, read, addressWidth),
          B: share(WR_ADDR, write, addressWidth),
        });
        return bitFrom('$logic_and', { A: isSame, B: share(WR_EN, write, width) })[0];
      });
      const noise = this.input(`${path}/noise ${read}`, width);
      this.connect(
        this.choose(bitFrom('$reduce_or', { A: collisions }), noise, share(stored, read, width)),
        share(RD_DATA, read, width),
      );
    }
    return stored;
  }

  private choose(S: readonly Bit[], B: readonly Bit[], A: readonly Bit[]): Bit[] {
    const Y = this.newBits(A.length);
    this.cells.push({ type: '$mux', parameters: { WIDTH: binary(A.length) }, connections: { A, B, S, Y } });
    return Y;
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

/** Outputs are compared as numbers, where both sides have them. `noisy` are paths of RAMs in the new version. */
export function miterOf(old: Side, current: Side, twins: Twins, noisy: readonly string[] = []): Miter {
  const clocks = clockPortsOf([old, current]);
  const builder = new MiterBuilder(clocks.length > 1);
  const inputs = inputWidths([old, current]);
  for (const [name, width] of inputs) builder.input(name, width);
  builder.addTop(old, new Map([...twins.values()].map((path) => [path, path])), []);
  builder.addTop(current, twins, noisy);
  return builder.finish([...inputs.keys()].filter((name) => name !== 'clk' && !clocks.includes(name)));
}
