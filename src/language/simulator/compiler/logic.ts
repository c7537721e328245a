import { constantOf, operandsOf, type BitShape, type Expression } from '../../netlist/expression.js';
import type { Match, Net, Statement } from '../../netlist/netlist.js';
import type { FunctionBody } from '../wasm/assemble.js';
import * as wasm from '../wasm/instructions.js';
import { getLocal, int, setLocal, type Code } from '../wasm/instructions.js';
import type { Layout } from './layout.js';
import { isLogicOnSlices, logicOnSlices, narrowOperation, type Operation } from './narrow-operators.js';
import { widened, wideOperation } from './wide-operators.js';
import { isNarrow, sequence, splitIntoWords, WORD_BYTES, wordsIn } from './words.js';

const FEWEST_TABLE_CASES = 4;
const WIDEST_TABLE_SUBJECT = 12;

function sharedAmong(roots: readonly Expression[]): Set<Expression> {
  const [seen, shared] = [new Set<Expression>(), new Set<Expression>()];
  const pending = [...roots];
  for (const node of pending) {
    if (seen.has(node)) shared.add(node);
    else for (const operand of operandsOf(node)) pending.push(operand);
    seen.add(node);
  }
  return shared;
}

/** Writes expressions and statements into one function. Wires live in locals, and state is read from memory. */
export class Logic {
  private readonly shared: Set<Expression>;
  /** Shared nodes that the code on the way to this point has computed, and stored nets that it has loaded. */
  private readonly computed = new Map<Expression | Net, readonly Code[]>();
  private readonly computedInOrder: (Expression | Net)[] = [];
  private readonly variables = new Map<Net, number[]>();
  private readonly wires = new Map<Net, readonly Code[]>();

  /** `roots` are all the expressions that the function will ask for. */
  constructor(
    readonly body: FunctionBody,
    private readonly layout: Layout,
    roots: readonly Expression[],
  ) {
    this.shared = sharedAmong(roots);
  }

  /** The net as it is in this cycle. A wire has to be computed first. */
  read(net: Net): readonly Code[] {
    return this.wires.get(net) ?? this.stored(net);
  }

  /** Loaded once, since V8 neither merges nor drops a load. */
  stored(net: Net): readonly Code[] {
    const loadWord = (index: number): Code => wasm.load(this.layout.addressOf(net) + index * WORD_BYTES);
    return this.computed.get(net) ?? this.remember(net, sequence(wordsIn(net), loadWord));
  }

  /** The locals that assignments to the net go to. */
  variablesOf(net: Net): number[] {
    const variables = this.variables.get(net) ?? sequence(wordsIn(net), () => this.body.variable());
    this.variables.set(net, variables);
    return variables;
  }

  set(net: Net, words: readonly Code[]): void {
    this.body.emit(this.variablesOf(net).map((variable, index) => setLocal(variable, words[index])));
  }

  computeWire(net: Net, statements: readonly Statement[]): void {
    this.statements(statements);
    this.wires.set(net, this.variablesOf(net).map(getLocal));
  }

  valueIn(shape: BitShape, node: Expression): readonly Code[] {
    return widened(this.body, { shape: node, words: this.value(node) }, shape);
  }

  condition(node: Expression): Code {
    return wasm.toCondition(this.value(node)[0]);
  }

  /** Code that may be skipped, so that what it computes is forgotten after it. */
  branch(write: () => void): Code {
    const known = this.computedInOrder.length;
    const code = this.body.capture(write);
    for (const node of this.computedInOrder.splice(known)) this.computed.delete(node);
    return code;
  }

  statements(statements: readonly Statement[]): void {
    for (const statement of statements) {
      if (statement.kind === 'assign') this.set(statement.target, this.valueIn(statement.target, statement.value));
      else if (statement.kind === 'match') this.match(statement);
      else this.firstOf(statement.branches, statement.otherwise);
    }
  }

  private value(node: Expression): readonly Code[] {
    if (node.op === 'constant') return splitIntoWords(node, node.value).map(int);
    if (node.op === 'net') return this.read(node.net);
    const known = this.computed.get(node);
    if (known) return known;

    const words = this.operation(node);
    return this.shared.has(node) ? this.remember(node, words) : words;
  }

  private operation(node: Operation): readonly Code[] {
    if (isLogicOnSlices(node) && !operandsOf(node).some((slice) => this.shared.has(slice))) {
      return [logicOnSlices(node, ({ operand }) => this.value(operand)[0])];
    }
    const operands = operandsOf(node).map((operand) => ({ shape: operand, words: this.value(operand) }));
    const singleWords = operands.map(({ words }) => words[0]);
    return [node, ...operandsOf(node)].every(isNarrow)
      ? [narrowOperation(this.body, node, singleWords)]
      : wideOperation(this.body, node, operands);
  }

  private remember(thing: Expression | Net, words: readonly Code[]): readonly Code[] {
    const kept = words.map((word) => this.body.keep(word));
    this.computed.set(thing, kept);
    this.computedInOrder.push(thing);
    return kept;
  }

  private firstOf(
    arms: readonly { condition: Expression; body: readonly Statement[] }[],
    otherwise: readonly Statement[],
  ): void {
    const chain = this.branch(() => {
      for (const { condition, body } of arms) {
        const applies = this.condition(condition);
        const code = this.branch(() => this.statements(body));
        this.body.emit(wasm.when(applies, code, wasm.jump(1)));
      }
      this.statements(otherwise);
    });
    this.body.emit(wasm.block(chain));
  }

  private match({ subject, cases, otherwise }: Match): void {
    this.shared.add(subject);
    if (cases.length < FEWEST_TABLE_CASES || subject.width > WIDEST_TABLE_SUBJECT) {
      const bit = { width: 1, signed: false };
      const isAmong = (values: readonly bigint[]): Expression => {
        if (values.length === 1) return { op: 'eq', left: subject, right: constantOf(values[0], subject), ...bit };
        const half = values.length >> 1;
        return { op: 'or', left: isAmong(values.slice(0, half)), right: isAmong(values.slice(half)), ...bit };
      };
      const arms = cases.map(({ values, body }) => ({ condition: isAmong(values), body }));
      return this.firstOf(arms, otherwise);
    }
    const offset = subject.signed ? 2 ** (subject.width - 1) : 0;
    const choices = sequence(2 ** subject.width, () => cases.length);
    cases.forEach(({ values }, index) => values.forEach((value) => (choices[Number(value) + offset] = index)));
    const index = wasm.add(this.value(subject)[0], int(offset));
    const bodies = [...cases.map(({ body }) => body), otherwise].map((body) =>
      this.branch(() => this.statements(body)),
    );
    this.body.emit(wasm.jumpTable(index, choices, bodies));
  }
}
