import { describeShape } from '../netlist/describe-shape.js';
import { DesignError } from '../netlist/design-error.js';
import { constantOf } from '../netlist/expression.js';
import { rawIn } from './numbers.js';
import * as operators from './operators.js';
import { checkedShape, type Fields, type Shape, type StateShape } from './shape.js';
import * as terms from './term.js';
import { StateChoice } from './term.js';
import { fromExpression, spelled, State, valueOf, type Operand, type RecordValue, type Value } from './value.js';

/** A fixed value. Without a shape, it is as narrow as it can be. */
export function constant<Name extends string>(state: NoInfer<Name>, shape: StateShape<Name>): State<Name>;
export function constant(value: number | bigint | boolean, shape?: Shape): Value;
export function constant(value: number | bigint | boolean | string, shape?: Shape): Value {
  const source = typeof value === 'boolean' ? Number(value) : value;
  if (!shape) return valueOf(terms.toTerm(source));
  return valueOf({ expression: terms.storedIn(checkedShape(shape), source, 'the constant'), shape });
}

/** A constant that the Verilog shows in hexadecimal. */
export function hex(value: number | bigint, shape?: Shape): Value {
  return spelled(constant(value, shape), { radix: 16 });
}

/** A constant that the Verilog shows in binary. */
export function binary(value: number | bigint, shape?: Shape): Value {
  return spelled(constant(value, shape), { radix: 2 });
}

/** The constant of a fixed-point shape that is nearest to `number`. */
export function quantise(number: number, shape: Shape): Value {
  const { fraction } = checkedShape(shape);
  if (!Number.isFinite(number)) throw new DesignError(`quantise() takes a finite number, not ${String(number)}.`);
  const raw = rawIn(shape, { raw: BigInt(Math.round(number * 2 ** fraction)), fraction }, describeShape(shape));
  return fromExpression(constantOf(raw, shape), fraction);
}

/** The parts' bits side by side, the first on top, as in Verilog. */
export function concat(...parts: Value[]): Value {
  if (parts.length === 0 || !parts.every(terms.isTerm)) {
    throw new DesignError('concat() takes one or more signals. Give a number a width: constant(0, unsigned(4)).');
  }
  return fromExpression(operators.joined(parts.map(({ expression }) => expression)));
}

type StateOperand<Name extends string> = Name | StateChoice<Name>;

export function select<Name extends string>(
  condition: Value,
  ifHigh: State<Name>,
  ifLow: State<Name> | StateOperand<NoInfer<Name>>,
): State<Name>;
export function select<Name extends string>(
  condition: Value,
  ifHigh: StateOperand<NoInfer<Name>>,
  ifLow: State<Name>,
): State<Name>;
export function select<const One extends string, const Other extends string>(
  condition: Value,
  ifHigh: StateOperand<One>,
  ifLow: StateOperand<Other>,
): StateChoice<One | Other>;
export function select<F extends Fields>(
  condition: Value,
  ifHigh: RecordValue<F>,
  ifLow: RecordValue<F>,
): RecordValue<F>;
export function select(condition: Value, ifHigh: Operand, ifLow: Operand): Value;
export function select(condition: Value, ...choices: (Operand | StateOperand<string>)[]): Value | StateChoice {
  const isName = (choice: unknown): choice is StateOperand<string> =>
    typeof choice === 'string' || choice instanceof StateChoice;
  if (choices.length !== 2)
    throw new DesignError('select() takes a bit and two values. Among more, choose with m.table().');
  if (choices.every(isName)) return new StateChoice(terms.asCondition(condition), choices);
  const shape = choices.find((choice) => choice instanceof State)?.shape;
  const [ifHigh, ifLow] = choices.map((choice) =>
    shape && isName(choice) ? { expression: terms.storedIn(shape, choice, 'the choice'), shape } : terms.toTerm(choice),
  );
  return valueOf(terms.select(condition, ifHigh, ifLow));
}

/** Whether every one of the bits is high. */
export function allOf(...conditions: Value[]): Value {
  return conditions.reduce((all, condition) => all.and(fromExpression(terms.asCondition(condition))), constant(1));
}

/** Whether any of the bits is high. */
export function anyOf(...conditions: Value[]): Value {
  return conditions.reduce((any, condition) => any.or(fromExpression(terms.asCondition(condition))), constant(0));
}

/** A number that keeps its name, as a `localparam` in the Verilog: `count.eq(named({ LAST_COLUMN }))`. */
export function named(one: Readonly<Record<string, number | bigint | Value>>): Value {
  const entries = typeof one === 'object' && one !== null ? Object.entries(one) : [];
  if (entries.length !== 1) throw new DesignError('named() takes one number with its name, as in named({ LAST: 9 }).');
  const [[name, number]] = entries;
  return valueOf(terms.toTerm(number)).named(name);
}
