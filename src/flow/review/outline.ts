import { digestOf } from '../../language/verilog/identifiers.js';
import { FLIP_FLOP, instancesOf, isOutput, leavesCollisionsOpen, memoriesOf, MEMORY, numberIn } from './circuit.js';
import type { Bit, Cell, CircuitModule } from './circuit.js';

/** A port, register, memory or instance. */
export interface Part {
  /** What it is, in words: "output, 4 bits". */
  readonly shape: string;
  /** Changes when the logic that feeds it does, back to the nearest ports, registers and instances. */
  readonly logic: string;
  /** A memory's words at power-up, in hexadecimal. */
  readonly words?: readonly string[];
}

/** A module's parts, by kind and name: "register count". */
export type Outline = ReadonlyMap<string, Part>;

function shapeOf({ bits, signed }: { bits: readonly Bit[]; signed?: 1 }): string {
  return `${signed ? 'signed, ' : ''}${bits.length} ${bits.length === 1 ? 'bit' : 'bits'}`;
}

// The chip wakes with zero where the Verilog gives no value.
function valueOf(digits: string): bigint {
  return BigInt(`0b${digits.replace(/[^1]/g, '0')}`);
}

function inputsOf(cell: Cell): Bit[] {
  return Object.entries(cell.connections).flatMap(([port, bits]) => (isOutput(cell, port) ? [] : bits));
}

/** Digests of logic that are blind to the numbers and names which Yosys makes up. */
class LogicDigests {
  private readonly labels = new Map<Bit, string>();
  private readonly drivers = new Map<Bit, Cell>();

  constructor(module: CircuitModule, registers: readonly [string, { bits: readonly Bit[] }][]) {
    for (const [name, { direction, bits }] of Object.entries(module.ports))
      if (direction === 'input') this.label(name, bits);
    for (const [name, { bits }] of registers) this.label(name, bits);
    for (const [name, cell] of Object.entries(module.cells)) {
      const isLogic = cell.type.startsWith('$') && cell.type !== MEMORY && !('Q' in cell.connections);
      for (const [port, bits] of Object.entries(cell.connections).filter(([port]) => isOutput(cell, port))) {
        if (isLogic) for (const bit of bits) this.drivers.set(bit, cell);
        else if (!this.labels.has(bits[0])) this.label(`${name}.${port}`, bits);
      }
    }
  }

  of(bits: readonly Bit[]): string {
    const entered = new Set<Cell>();
    const pending = [...bits];
    while (pending.length > 0) {
      const cell = this.labels.has(pending.at(-1)!) ? undefined : this.drivers.get(pending.at(-1)!);
      if (cell && !entered.has(cell)) {
        entered.add(cell);
        for (const bit of inputsOf(cell)) pending.push(bit);
        continue;
      }
      pending.pop();
      if (cell) this.label(this.digest([cell.type, cell.parameters], inputsOf(cell)), cell.connections.Y);
    }
    return this.digest([], bits);
  }

  private digest(kind: unknown, bits: readonly Bit[]): string {
    return digestOf(
      JSON.stringify([kind, bits.map((bit) => this.labels.get(bit) ?? (typeof bit === 'string' && bit))]),
    );
  }

  private label(name: string, bits: readonly Bit[]): void {
    bits.forEach((bit, index) => this.labels.set(bit, `${name}[${index}]`));
  }
}

function memoryPart(cell: Cell, logic: string): Part {
  const [width, size] = [numberIn(cell, 'WIDTH'), numberIn(cell, 'SIZE')];
  const wordAt = (address: number): string =>
    `0x${valueOf(cell.parameters.INIT.slice((size - address - 1) * width, (size - address) * width)).toString(16)}`;
  const collisions = leavesCollisionsOpen(cell) ? ', read during write unspecified' : '';
  return {
    shape: `${size} words of ${width} bits${collisions}`,
    logic,
    words: Array.from({ length: size }, (_, at) => wordAt(at)),
  };
}

export function outlineOf(module: CircuitModule): Outline {
  const flipFlops = Object.values(module.cells).filter(({ type }) => type === FLIP_FLOP);
  const nextOf = new Map(flipFlops.flatMap(({ connections: { D, Q } }) => Q.map((bit, index) => [bit, D[index]])));
  const registers = Object.entries(module.netnames).filter(([, { attributes }]) => attributes.init !== undefined);
  const digests = new LogicDigests(module, registers);

  const parts = new Map<string, Part>();
  for (const [name, port] of Object.entries(module.ports)) {
    const logic = port.direction === 'input' ? '' : digests.of(port.bits);
    parts.set(`port ${name}`, { shape: `${port.direction}, ${shapeOf(port)}`, logic });
  }
  for (const [name, net] of registers) {
    const raw = valueOf(net.attributes.init!);
    const shape = `${shapeOf(net)}, starts at ${net.signed ? BigInt.asIntN(net.bits.length, raw) : raw}`;
    parts.set(`register ${name}`, { shape, logic: digests.of(net.bits.map((bit) => nextOf.get(bit) ?? bit)) });
  }
  for (const [name, cell] of memoriesOf(module)) {
    parts.set(
      `${numberIn(cell, 'WR_PORTS') > 0 ? 'RAM' : 'ROM'} ${name}`,
      memoryPart(cell, digests.of(inputsOf(cell))),
    );
  }
  for (const [name, cell] of instancesOf(module)) {
    const logic = JSON.stringify(cell.parameters) + digests.of(inputsOf(cell));
    parts.set(`instance ${name}`, { shape: `of ${cell.type}`, logic });
  }
  return parts;
}
