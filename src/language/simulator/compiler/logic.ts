import { constantOf, operandsOf, type BitShape, type Expression, type Load } from '../../netlist/expression.js';
import { isCombinational } from '../../netlist/hierarchy.js';
import type { Net } from '../../netlist/netlist.js';
import type { FunctionBody } from '../wasm/assemble.js';
import * as wasm from '../wasm/instructions.js';
import { getLocal, int, setLocal, type Code } from '../wasm/instructions.js';
import { offsetOfWord, storeWords, type ComputedNet } from './effects.js';
import type { Layout } from './layout.js';
import { isLogicOnSlices, logicOnSlices, narrowOperation, type Operation } from './narrow-operators.js';
import { expressionsInSteps, type Cases, type Choice, type Step } from './steps.js';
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

interface LogicOptions {
  /** A register is stored where it is assigned. */
  readonly inPlace?: boolean;
  /** What else to do wherever a stored net is loaded. */
  readonly afterLoad?: (net: Net) => Code;
}

/** Writes expressions and statements into one function. Wires live in locals, and state is read from memory. */
export class Logic {
  private readonly shared: Set<Expression>;
  /** Shared nodes that the code on the way to this point has computed, and stored nets that it has loaded. */
  private readonly computed = new Map<Expression | Net, readonly Code[]>();
  private readonly computedInOrder: (Expression | Net)[] = [];
  private readonly variables = new Map<Net, number[]>();
  /** `steps` are all that the function will be given. */
  constructor(
    private readonly body: FunctionBody,
    private readonly layout: Layout,
    steps: readonly Step[],
    private readonly options: LogicOptions = {},
  ) {
    this.shared = sharedAmong(expressionsInSteps(steps));
  }

  /** The net as it is in this cycle. A wire has to be computed first. */
  private read(net: Net): readonly Code[] {
    if ('code' in net) return [(net as ComputedNet).code];
    return isCombinational(net) && this.variables.has(net) ? this.variablesOf(net).map(getLocal) : this.stored(net);
  }

  /** Loaded once, since V8 neither merges nor drops a load. */
  stored(net: Net): readonly Code[] {
    const loadWord = (index: number): Code => wasm.load(this.layout.addressOf(net) + index * WORD_BYTES);
    const known = this.computed.get(net);
    if (known) return known;
    const words = this.remember(net, sequence(wordsIn(net), loadWord));
    this.body.emit(this.options.afterLoad?.(net) ?? []);
    return words;
  }

  /** The locals that assignments to the net go to. */
  variablesOf(net: Net): number[] {
    const variables = this.variables.get(net) ?? sequence(wordsIn(net), () => this.body.variable());
    this.variables.set(net, variables);
    return variables;
  }

  set(net: Net, words: readonly Code[]): void {
    if (this.options.inPlace && !isCombinational(net)) this.body.emit(storeWords(this.layout.addressOf(net), words));
    else this.body.emit(this.variablesOf(net).map((variable, index) => setLocal(variable, words[index])));
  }

  private valueIn(shape: BitShape, node: Expression): readonly Code[] {
    return widened(this.body, { shape: node, words: this.value(node) }, shape);
  }

  private condition(node: Expression): Code {
    return wasm.toCondition(this.value(node)[0]);
  }

  /** Code that may be skipped, so that what it computes is forgotten after it. */
  private branch(write: () => void): Code {
    const known = this.computedInOrder.length;
    const code = this.body.capture(write);
    for (const node of this.computedInOrder.splice(known)) this.computed.delete(node);
    return code;
  }

  steps(steps: readonly Step[]): void {
    for (const step of steps) {
      if (step.kind === 'assign') this.set(step.target, this.valueIn(step.target, step.value));
      else if (step.kind === 'match') this.match(step);
      else if (step.kind === 'when') this.firstOf(step.branches, step.otherwise);
      else {
        const operands = step.operands.map((operand) => this.value(operand).map((word) => this.body.keep(word)));
        this.body.emit(step.code(...operands));
      }
    }
  }

  private value(node: Expression): readonly Code[] {
    if (node.op === 'constant') return splitIntoWords(node, node.value).map(int);
    if (node.op === 'net') return this.read(node.net);
    const known = this.computed.get(node);
    if (known) return known;

    const words = node.op === 'load' ? this.loaded(node) : this.operation(node);
    return this.shared.has(node) ? this.remember(node, words) : words;
  }

  private loaded({ memory, operand }: Load): readonly Code[] {
    const offset = offsetOfWord(memory, this.body.keep(this.value(operand)[0]));
    return sequence(wordsIn(memory), (index) => wasm.load(this.layout.addressOf(memory) + index * WORD_BYTES, offset));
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

  private firstOf(arms: Choice['branches'], otherwise: readonly Step[]): void {
    const codeOf = (steps: readonly Step[]): Code => this.branch(() => this.steps(steps));
    if (arms.length === 1) {
      const applies = this.condition(arms[0].condition);
      return this.body.emit(wasm.either(applies, codeOf(arms[0].body), codeOf(otherwise)));
    }
    const chain = this.branch(() => {
      for (const { condition, body } of arms) {
        const applies = this.condition(condition);
        this.body.emit(wasm.when(applies, codeOf(body), wasm.jump(1)));
      }
      this.steps(otherwise);
    });
    this.body.emit(wasm.block(chain));
  }

  private match({ subject, cases, otherwise }: Cases): void {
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
    const bodies = [...cases.map(({ body }) => body), otherwise].map((body) => this.branch(() => this.steps(body)));
    this.body.emit(wasm.jumpTable(index, choices, bodies));
  }
}
