import { referenceTo, type Expression } from '../netlist/expression.js';
import type { Clocked, Memory, ReadPort, WritePort } from '../netlist/netlist.js';
import { bitOf, bitsOfWidth, slice } from '../netlist/nodes.js';
import { commentOn } from './comments.js';
import { bothOf, negated } from './conditions.js';
import type { ModuleScope } from './module-scope.js';
import type { StatementPrinter } from './print-statements.js';
import { hexadecimal, INDENT, LINE_WIDTH, rangeOf } from './print-term.js';
import { renderTemplate } from './templates.js';

const [OUTER, INNER] = [INDENT.repeat(2), INDENT.repeat(3)];

/** Yosys unrolls a loop, in a time that grows with the square of its length. Block RAM starts at zero without one. */
const MOST_WORDS_CLEARED_IN_SYNTHESIS = 256;

/** Prints one memory, with its ports and its contents. */
export class MemoryPrinter {
  constructor(
    private readonly memory: Memory,
    private readonly scope: ModuleScope,
    private readonly printer: StatementPrinter,
  ) {}

  print(hasSinglePortRam: boolean): string {
    const { memory, scope } = this;
    const { width, contents, reads, writes, startsUnspecified = false, depth = 2 ** memory.addressWidth } = memory;
    const isLong = depth - contents.length > MOST_WORDS_CLEARED_IN_SYNTHESIS;
    return renderTemplate('memory', {
      comment: commentOn(memory.description, INDENT),
      name: scope.nameOf(memory),
      style: memory.inLogic ? 'logic' : memory.singlePort && hasSinglePortRam ? 'huge' : 'block',
      range: rangeOf(memory),
      last: depth - 1,
      unchecked: writes.length > 0 && memory.readDuringWrite === 'unspecified' && !memory.singlePort,
      words: contents.map((word) => hexadecimal(word, width)),
      rest: contents.length < depth && {
        word: scope.wordOf(memory),
        first: contents.length,
        depth,
        zero: hexadecimal(0n, width),
        simulatedOnly: isLong || startsUnspecified,
        // With no zero in sight, synthesis may take a bit that is only ever written 1 for a constant.
        keepsLast: isLong && !startsUnspecified,
      },
      ports: [...writes.map((port) => this.write(port)), ...reads.map((port) => this.read(port))],
    }).trimEnd();
  }

  private read({ data, address, enable }: ReadPort): string {
    const load = this.word(`${this.scope.net(data)} <= `, address, ';');
    return this.always(data, [this.guarded(data, enable, load)]);
  }

  private write(port: WritePort): string {
    const { data, enable, lanes } = port;
    const { address } = this.memory.singlePort ? this.memory.reads[0] : port;
    const count = lanes?.width ?? 1;
    const lane = bitsOfWidth(this.memory.width / count);
    const stores = Array.from({ length: count }, (_, index) => {
      const low = index * lane.width;
      const target = this.word('', address, count > 1 ? `[${low + lane.width - 1}:${low}] <= ` : ' <= ');
      const [shape, value] = count > 1 ? [lane, slice(data, low, lane)] : [this.memory, data];
      const store = this.printer.assignment(INNER, target.join('\n').trimStart(), shape, value, ';');
      return this.guarded(port, lanes ? bothOf(enable, bitOf(lanes, index)) : enable, store);
    });
    return this.always(port, stores);
  }

  private word(before: string, address: Expression, after: string): string[] {
    const { memory } = this;
    return this.printer.address(
      INNER,
      `${before}${this.scope.nameOf(memory)}[`,
      address,
      memory.addressWidth,
      `]${after}`,
    );
  }

  /** An `if` and its statement, on one line where they fit. */
  private guarded(port: Clocked, enable: Expression, statement: string[]): string {
    const running = negated(referenceTo(this.scope.resetOf(port)));
    const guard = this.printer.value(OUTER, 'if (', bothOf(running, enable), 1, ')');
    const line = `${guard[0]} ${statement[0].trimStart()}`;
    const fits = guard.length + statement.length === 2 && line.length <= LINE_WIDTH && !line.includes('\n');
    return fits ? line : [...guard, ...statement].join('\n');
  }

  private always(port: Clocked, statements: readonly string[]): string {
    const head = `${INDENT}always ${this.scope.edgeOf(port)}`;
    return (statements.length === 1 ? [head, ...statements] : [`${head} begin`, ...statements, `${INDENT}end`]).join(
      '\n',
    );
  }
}
