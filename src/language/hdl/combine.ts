import { describeShape } from '../netlist/describe-shape.js';
import { DesignError } from '../netlist/design-error.js';
import { constantOf } from '../netlist/expression.js';
import { rawIn } from './numbers.js';
import * as operators from './operators.js';
import { checkedShape, type Shape, type StateShape } from './shape.js';
import * as terms from './term.js';
import { fromExpression, valueOf, type Operand, type State, type Value } from './value.js';

/** A fixed value. Without a shape, it is as narrow as it can be. */
export function constant<Name extends string>(state: NoInfer<Name>, shape: StateShape<Name>): State<Name>;
export function constant(value: number | bigint | boolean, shape?: Shape): Value;
export function constant(value: number | bigint | boolean | string, shape?: Shape): Value {
  const source = typeof value === 'boolean' ? Number(value) : value;
  if (!shape) return valueOf(terms.toTerm(source));
  return valueOf({ expression: terms.storedIn(checkedShape(shape), source, 'the constant'), shape });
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

export function select<Name extends string>(condition: Value, ifHigh: State<Name>, ifLow: State<Name>): State<Name>;
export function select(condition: Value, ifHigh: Operand, ifLow: Operand): Value;
export function select(condition: Value, ifHigh: Operand, ifLow: Operand): Value {
  return valueOf(terms.select(condition, terms.toTerm(ifHigh), terms.toTerm(ifLow)));
}

/** Whether every one of the bits is high. */
export function allOf(...conditions: Value[]): Value {
  return conditions.reduce((all, condition) => all.and(fromExpression(terms.asCondition(condition))), constant(1));
}

/** Whether any of the bits is high. */
export function anyOf(...conditions: Value[]): Value {
  return conditions.reduce((any, condition) => any.or(fromExpression(terms.asCondition(condition))), constant(0));
}
