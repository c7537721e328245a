import { operandsOf, type Expression } from '../../language/netlist/expression.js';
import { isCombinational } from '../../language/netlist/hierarchy.js';
import type { Clocked, Memory, Net, Property, ReadPort, Statement } from '../../language/netlist/netlist.js';
import { partsReadBy, type Circuit } from '../../language/simulator/compiler/circuit.js';
import type { Problem } from '../review/solver.js';
import { areEqual, chosen, constantWord, operation, resized, wordOf, type Word } from './bit-operators.js';
import { FALSE, Graph, inverse, TRUE, type Literal } from './graph.js';

/** A larger RAM is taken to give any word at all. That can leave a property undecided, but never proves a false one. */
const MOST_RAM_BITS = 8192;

/** As much of a circuit of one clock as some properties depend on, as gates. */
export class Machine {
  readonly graph = new Graph();
  readonly reset: Literal;
  private readonly inputs: Problem['inputs'][number][] = [];
  /** High in each cycle in which the inputs are ones that can occur. */
  private possible = TRUE;
  private readonly nets = new Map<Net, Word>();
  private readonly nodes = new Map<Expression, Word>();
  private readonly contents = new Map<Memory, Word[]>();
  private readonly readPorts = new Map<Net, readonly [Memory, ReadPort]>();
  /** State whose next value is still to be built. */
  private readonly pending: (() => void)[] = [];

  /** With `inside`, every other net may have any value in each cycle. */
  constructor(
    private readonly circuit: Circuit,
    private readonly inside?: ReadonlySet<Net>,
  ) {
    [this.reset] = this.input('reset', 1);
    for (const memory of circuit.modules.flatMap(({ memories }) => memories)) {
      for (const port of memory.reads) this.readPorts.set(port.data, [memory, port]);
    }
  }

  /** High where the property is judged, and its condition has that level. */
  finds({ enable, condition }: Property, level: boolean): Literal {
    const { graph } = this;
    this.prepare([enable, condition]);
    return graph.and(inverse(this.reset), graph.and(this.value(enable)[0], this.value(condition)[0] ^ Number(!level)));
  }

  /** Asks whether `goal` can be high in a run that has kept all assumptions so far. */
  problemOf(goal: Literal, assumptions: readonly Property[]): Problem {
    const { graph } = this;
    const broken = assumptions.reduce((any, each) => graph.or(any, this.finds(each, false)), FALSE);
    while (this.pending.length > 0) this.pending.pop()!();
    const wasBroken = graph.latch();
    const isBroken = graph.or(wasBroken, graph.or(broken, inverse(this.possible)));
    graph.setNext(wasBroken, isBroken);
    return { inputs: this.inputs, graph: graph.toAiger(graph.and(goal, inverse(isBroken))) };
  }

  private input(name: string, width: number): Word {
    this.inputs.push({ name, low: this.graph.inputs.length, width });
    return this.anything(width);
  }

  private anything(width: number): Word {
    return wordOf(width, () => this.graph.input());
  }

  /** Builds wires in their order, since a chain of them can be deeper than the call stack. */
  private prepare(expressions: readonly Expression[]): void {
    for (const wire of this.circuit.coneOf(partsReadBy(expressions)).wires) this.net(wire);
  }

  private value(node: Expression): Word {
    if (node.op === 'net') return this.net(node.net);
    if (!this.nodes.has(node)) {
      const operands = operandsOf(node).map((operand) => this.value(operand));
      this.nodes.set(
        node,
        node.op === 'load' ? this.load(node.memory, operands[0]) : operation(this.graph, node, operands),
      );
    }
    return this.nodes.get(node)!;
  }

  private net(net: Net): Word {
    if (!this.nets.has(net)) this.nets.set(net, this.build(net));
    return this.nets.get(net)!;
  }

  private build(net: Net): Word {
    const { graph } = this;
    const driver = this.circuit.drivers.get(net);
    const initial = constantWord(net.initial, net.width);
    if (net.kind === 'reset') return [this.reset];
    if (this.inside && !this.inside.has(net)) return this.anything(net.width);
    if (isCombinational(net)) return driver ? this.after(driver.statements, initial) : this.pin(net);
    const word = initial.map((bit) => graph.latch() ^ bit);
    this.pending.push(() => {
      if (!driver) return this.store(word, this.read(net, word));
      for (const wire of this.circuit.coneOf(driver.reads).wires) this.net(wire);
      this.store(word, chosen(graph, this.runs(net), this.after(driver.statements, word), initial));
    });
    return word;
  }

  private pin(net: Net): Word {
    const word = this.input(net.name === 'reset' ? 'reset ' : net.name, net.width);
    if (net.count === undefined) return word;
    const limit: Expression = { op: 'constant', value: BigInt(net.count), width: net.width + 1, signed: false };
    const left: Expression = { op: 'net', net, width: net.width, signed: false };
    const [isBelow] = operation(this.graph, { op: 'lt', left, right: limit, width: 1, signed: false }, [
      word,
      this.value(limit),
    ]);
    this.possible = this.graph.and(this.possible, isBelow);
    return word;
  }

  private runs({ ignoresReset }: Clocked): Literal {
    return ignoresReset ? TRUE : inverse(this.reset);
  }

  private store(latches: Word, next: Word): void {
    latches.forEach((latch, index) => this.graph.setNext(latch, next[index]));
  }

  private after(statements: readonly Statement[], start: Word): Word {
    const { graph } = this;
    return statements.reduce((before: Word, statement) => {
      if (statement.kind === 'assign') return resized(this.value(statement.value), statement.value, before.length);
      const isAmong = (subject: Word, values: readonly bigint[]): Literal =>
        values.reduce(
          (any, value) => graph.or(any, areEqual(graph, subject, constantWord(value, subject.length))),
          FALSE,
        );
      const arms =
        statement.kind === 'when'
          ? statement.branches.map(({ condition, body }) => ({ applies: this.value(condition)[0], body }))
          : statement.cases.map(({ values, body }) => ({
              applies: isAmong(this.value(statement.subject), values),
              body,
            }));
      return arms.reduceRight(
        (rest, { applies, body }) => chosen(graph, applies, this.after(body, before), rest),
        this.after(statement.otherwise, before),
      );
    }, start);
  }

  private addressIn({ addressWidth }: Memory, address: Expression): Word {
    this.prepare([address]);
    return resized(this.value(address), address, addressWidth);
  }

  private enableOf(enable: Expression, port: Clocked): Literal {
    this.prepare([enable]);
    return this.graph.and(this.runs(port), this.value(enable)[0]);
  }

  private read(data: Net, held: Word): Word {
    const { graph } = this;
    const [memory, port] = this.readPorts.get(data)!;
    const address = this.addressIn(memory, port.address);
    const open = memory.readDuringWrite === 'unspecified' ? memory.writes : [];
    const word = open.reduce(
      (stored, write) => {
        const collides = graph.and(
          this.enableOf(write.enable, write),
          areEqual(graph, address, this.addressIn(memory, write.address)),
        );
        return chosen(graph, collides, this.anything(memory.width), stored);
      },
      this.load(memory, address),
    );
    return chosen(graph, this.enableOf(port.enable, data), word, held);
  }

  private load(memory: Memory, address: Word): Word {
    if (memory.writes.length > 0 && memory.width * 2 ** memory.addressWidth > MOST_RAM_BITS)
      return this.anything(memory.width);
    if (!this.contents.has(memory)) this.contents.set(memory, this.wordsOf(memory));
    const halve = (words: Word[], bit: Literal): Word[] =>
      Array.from({ length: words.length / 2 }, (_, index) =>
        chosen(this.graph, bit, words[2 * index + 1], words[2 * index]),
      );
    return address.reduce(halve, this.contents.get(memory)!)[0];
  }

  private wordsOf(memory: Memory): Word[] {
    const { graph } = this;
    const { width, writes, addressWidth } = memory;
    const initial = Array.from({ length: 2 ** addressWidth }, (_, index) =>
      constantWord(memory.contents[index] ?? 0n, width),
    );
    if (writes.length === 0) return initial;
    const latches = initial.map((word) => word.map((bit) => graph.latch() ^ bit));
    const hasStarted = graph.latch();
    graph.setNext(hasStarted, TRUE);
    const words = memory.startsUnspecified
      ? latches.map((word) => chosen(graph, hasStarted, word, this.anything(width)))
      : latches;
    this.pending.push(() => {
      const next = writes.reduce((before, port) => {
        const [enable, address] = [this.enableOf(port.enable, port), this.addressIn(memory, port.address)];
        this.prepare(port.lanes ? [port.data, port.lanes] : [port.data]);
        const [data, lanes] = [
          resized(this.value(port.data), port.data, width),
          port.lanes ? this.value(port.lanes) : [TRUE],
        ];
        return before.map((word, index) => {
          const isWritten = graph.and(enable, areEqual(graph, address, constantWord(BigInt(index), addressWidth)));
          return word.map((bit, at) =>
            graph.choose(graph.and(isWritten, lanes[Math.floor((at * lanes.length) / width)]), data[at], bit),
          );
        });
      }, words);
      latches.forEach((word, index) => this.store(word, next[index]));
    });
    return words;
  }
}
