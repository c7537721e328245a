// A flat module from Yosys as a netlist of ours.
import { arithmetic, compare, literal } from '../../language/hdl/operators.js';
import { constantOf, referenceTo, type Expression } from '../../language/netlist/expression.js';
import type {
  Clocked,
  Domain,
  Memory,
  ModuleNetlist,
  Net,
  NetKind,
  WritePort,
} from '../../language/netlist/netlist.js';
import { and, anyOf, assign, bitsOfWidth, choose, not, or, plainNet, slice } from '../../language/netlist/nodes.js';
import type { Origin } from '../../language/netlist/origin.js';
import { statementsFor, type Tree } from './branches.js';
import {
  FLIP_FLOPS,
  MEMORY,
  numberIn,
  shareOf,
  valueOfDigits,
  type Bit,
  type WordCell,
  type WordModule,
} from './cells.js';
import { WordReader } from './word-reader.js';

export interface Surroundings {
  /** By the name of each clock input. */
  readonly clocks: ReadonlyMap<string, Domain | undefined>;
  readonly originOf: (src: string | undefined) => Origin;
}

type Parts = Pick<ModuleNetlist, 'nets' | 'statements' | 'memories'>;

/** The most bits that always have one enable. */
function laneWidthOf(enables: readonly Bit[]): number {
  const fits = (width: number): boolean =>
    enables.length % width === 0 && enables.every((bit, at) => bit === enables[at - (at % width)]);
  return enables.map((_, index) => enables.length - index).find(fits)!;
}

class Converter {
  private readonly nets = new Map<string, Net>();
  private readonly memories: Memory[] = [];
  private readonly reader: WordReader;
  /** What can only be built once every bit has its source. */
  private readonly later: (() => readonly [Net, Tree] | void)[] = [];
  private readonly names = new Map<string, string>();
  private readonly initialBits = new Set<Bit>();
  private readonly domains: Map<Bit, Domain | undefined>;

  constructor(
    private readonly module: WordModule,
    private readonly surroundings: Surroundings,
  ) {
    this.domains = new Map([...surroundings.clocks].map(([name, domain]) => [module.ports[name].bits[0], domain]));
    this.reader = new WordReader(module, (cell) => this.add('wire', cell.connections.Y, cell, true));
    for (const [name, { bits, attributes, hide_name }] of Object.entries(module.netnames)) {
      if (!hide_name && !Object.hasOwn(module.ports, name) && !this.names.has(bits.join()))
        this.names.set(bits.join(), name);
      bits.forEach((bit, index) => attributes.init?.at(-1 - index) === '1' && this.initialBits.add(bit));
    }
  }

  convert(): Parts {
    const { module, reader } = this;
    for (const [name, { direction, bits, signed }] of Object.entries(module.ports)) {
      if (this.surroundings.clocks.has(name)) continue;
      const origin = this.surroundings.originOf(module.netnames[name].attributes.src);
      const port = { ...plainNet(name, direction as NetKind, { width: bits.length, signed: Boolean(signed) }), origin };
      this.nets.set(name, port);
      if (direction === 'input') reader.define(bits, referenceTo(port));
      else this.set(port, () => slice(reader.read(bits), 0, port));
    }
    for (const [name, cell] of Object.entries(module.cells)) {
      if (FLIP_FLOPS.includes(cell.type)) this.addRegister(cell);
      else if (cell.type === MEMORY) this.addMemory(name, cell);
    }
    const settings = this.later.flatMap((step) => [step() ?? []].filter(({ length }) => length > 0)) as [Net, Tree][];
    const registers = settings.filter(([{ kind }]) => kind === 'register');
    const wires = settings.filter(([{ kind }]) => kind !== 'register');
    const addWires = (): void => {
      for (const [wire, cell] of reader.wires) {
        wires.push([wire, reader.treeOfCell(cell)]);
        reader.wires.delete(wire);
      }
    };
    addWires();
    // The author's other names, for a testbench to look at. They cost nothing until it does.
    for (const [name, { bits, hide_name }] of Object.entries(module.netnames)) {
      if (hide_name || this.nets.has(name) || bits.length === 0 || bits.some((bit) => this.domains.has(bit))) continue;
      const wire = plainNet(name, 'wire', bitsOfWidth(bits.length));
      this.nets.set(name, wire);
      wires.push([wire, { kind: 'value', value: reader.read(bits) }]);
    }
    addWires();
    // A register that only ever holds would otherwise have no statement.
    const held = registers
      .filter((setting) => statementsFor([setting]).length === 0)
      .map(([net]) => assign(net, referenceTo(net)));
    const statements = [...statementsFor(registers), ...held, ...wires.flatMap((setting) => statementsFor([setting]))];
    return { nets: [...this.nets.values()], statements, memories: this.memories };
  }

  private add(kind: NetKind, bits: readonly Bit[], cell: WordCell, isNamed: boolean, more: Partial<Net> = {}): Net {
    const own = isNamed ? this.names.get(bits.join()) : undefined;
    const name = own === undefined || this.nets.has(own) ? `$${this.nets.size}` : own;
    const net = {
      ...plainNet(name, kind, bitsOfWidth(bits.length)),
      origin: this.surroundings.originOf(cell.attributes.src),
      ...more,
    };
    this.nets.set(name, net);
    return net;
  }

  private set(net: Net, value: () => Expression): void {
    this.later.push(() => [net, { kind: 'value', value: value() }]);
  }

  private clockedBy(clock: Bit, isRising: boolean): Clocked {
    return { domain: this.domains.get(clock), falling: !isRising, ignoresReset: true };
  }

  private addRegister(cell: WordCell): void {
    const { CLK, D, Q } = cell.connections;
    const { reader } = this;
    const initial = valueOfDigits(
      Q.map((bit) => Number(this.initialBits.has(bit)))
        .reverse()
        .join(''),
    );
    const clocked = this.clockedBy(CLK[0], numberIn(cell, 'CLK_POLARITY') === 1);
    const register = this.add('register', Q, cell, cell.type === '$dff', { initial, ...clocked });
    const next = (): Tree =>
      typeof CLK[0] === 'number' ? reader.treeOf(D) : { kind: 'value', value: referenceTo(register) };
    if (cell.type === '$dff') {
      reader.define(Q, referenceTo(register));
      return void this.later.push(() => [register, next()]);
    }
    // An asynchronous reset shows at once, and is stored at the next edge.
    const shown = this.add('wire', Q, cell, true);
    const active = (port: string): Expression => {
      const level = reader.read(cell.connections[port]);
      return numberIn(cell, `${port}_POLARITY`) ? level : not(level);
    };
    reader.define(Q, referenceTo(shown));
    if (cell.type === '$dffsr') {
      const forced = (value: Expression): Expression => and(or(value, active('SET')), not(active('CLR')));
      this.set(shown, () => forced(referenceTo(register)));
      return this.set(register, () => forced(reader.read(D)));
    }
    const port = cell.type === '$adff' ? 'ARST' : 'ALOAD';
    const value = (): Expression =>
      port === 'ARST'
        ? constantOf(valueOfDigits(cell.parameters.ARST_VALUE), register)
        : reader.read(cell.connections.AD);
    this.set(shown, () => choose(active(port), value(), referenceTo(register)));
    this.later.push(() => {
      const [ifSo, otherwise]: Tree[] = [{ kind: 'value', value: value() }, next()];
      const question = reader.read(cell.connections[port]);
      return [
        register,
        numberIn(cell, `${port}_POLARITY`)
          ? { kind: 'if', question, ifSo, otherwise }
          : { kind: 'if', question, ifSo: otherwise, otherwise: ifSo },
      ];
    });
  }

  private addMemory(name: string, cell: WordCell): void {
    const { connections, parameters } = cell;
    const { reader } = this;
    const [width, depth, readCount, writeCount] = ['WIDTH', 'SIZE', 'RD_PORTS', 'WR_PORTS'].map((each) =>
      numberIn(cell, each),
    );
    const offset = BigInt.asIntN(32, valueOfDigits(parameters.OFFSET));
    const wordAt = (_: unknown, at: number): bigint =>
      valueOfDigits(parameters.INIT.slice((depth - 1 - at) * width, (depth - at) * width));
    const origin = this.surroundings.originOf(cell.attributes.src);
    const writes: WritePort[] = [];
    const addressWidth = Math.max(1, Math.ceil(Math.log2(depth)));
    const contents = parameters.INIT.includes('1') ? Array.from({ length: depth }, wordAt) : [];
    const memory: Memory = {
      name,
      ...bitsOfWidth(width),
      addressWidth,
      depth,
      contents,
      reads: [],
      writes,
      readDuringWrite: 'old',
      origin,
    };
    this.memories.push(memory);
    const placeOf = (given: Expression): { address: Expression; exists: Expression } => {
      const index =
        offset === 0n ? given : slice(arithmetic('sub', given, literal(offset)), 0, bitsOfWidth(given.width));
      return {
        address: slice(index, 0, bitsOfWidth(addressWidth)),
        exists: compare('lt', index, literal(BigInt(depth))),
      };
    };
    for (let port = 0; port < readCount; port++) {
      const bits = shareOf(connections.RD_DATA, port, readCount);
      const word = this.add('wire', bits, cell, true);
      reader.define(bits, referenceTo(word));
      this.set(word, () => {
        const { address, exists } = placeOf(reader.read(shareOf(connections.RD_ADDR, port, readCount)));
        return choose(exists, { op: 'load', memory, operand: address, ...bitsOfWidth(width) }, constantOf(0n, word));
      });
    }
    const writeAt = (_: unknown, port: number): WritePort => {
      const share = (connection: string): readonly Bit[] => shareOf(connections[connection], port, writeCount);
      const { address, exists } = placeOf(reader.readWhileKnown(share('WR_ADDR')));
      const laneWidth = laneWidthOf(share('WR_EN'));
      const laneBits = share('WR_EN').filter((__, at) => at % laneWidth === 0);
      const enables = [...new Set(laneBits)].filter((bit) => typeof bit === 'number' || bit === '1');
      // With one enable, the lanes are known whenever it writes.
      const lanes = reader.read(laneBits.map((bit) => (enables.length === 1 && bit === enables[0] ? '1' : bit)));
      const clocked = this.clockedBy(share('WR_CLK')[0], parameters.WR_CLK_POLARITY.at(-1 - port) === '1');
      return {
        address,
        data: reader.readWhileKnown(share('WR_DATA')),
        enable: and(anyOf(reader.read(enables)), exists),
        lanes: lanes.width > 1 ? lanes : undefined,
        origin,
        ...clocked,
      };
    };
    this.later.push(() => void writes.push(...Array.from({ length: writeCount }, writeAt)));
  }
}

/** A fresh netlist at each call. The module has passed `obstacleIn`. */
export function wordNetlist(name: string, module: WordModule, surroundings: Surroundings): ModuleNetlist {
  return { name, ...new Converter(module, surroundings).convert(), instances: [], ticks: [] };
}
