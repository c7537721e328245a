// The rules that join two values: binary points line up, and numbers have to fit what they meet.
import { describeShape } from '../netlist/describe-shape.js';
import { DesignError } from '../netlist/design-error.js';
import { constantOf, type Comparison, type Expression } from '../netlist/expression.js';
import { suggest } from '../../support/nearest.js';
import { exactly, rawIn } from './numbers.js';
import * as operators from './operators.js';
import { intendedBoundsOf, type Shape } from './shape.js';

/** An expression on raw integers, and how to read it. */
export interface Term {
  readonly expression: Expression;
  readonly shape: Shape;
}

export function termOf(expression: Expression, fraction = 0): Term {
  return { expression, shape: { width: expression.width, signed: expression.signed, fraction } };
}

export function isTerm(thing: unknown): thing is Term {
  return typeof thing === 'object' && thing !== null && 'expression' in thing && 'shape' in thing;
}

export function toTerm(operand: unknown): Term {
  if (isTerm(operand)) return operand;
  const { raw, fraction } = exactly(operand);
  return termOf(operators.literal(raw), fraction);
}

export function nameOf({ expression }: Term): string {
  return expression.op === 'net' ? expression.net.name : 'the value';
}

export function stateConstant(shape: Shape, name: string): Expression {
  const of = shape.enumeration!;
  const code = of.members.indexOf(name);
  if (code < 0) throw new DesignError(`${of.name} has no state ${name}. ${suggest(String(name), of.members)}`);
  return { ...constantOf(BigInt(code), shape), member: { of, name } };
}

function sameStates({ enumeration: one }: Shape, { enumeration: other }: Shape): boolean {
  return JSON.stringify(one?.members) === JSON.stringify(other?.members);
}

/** The raw integer with the binary point at `fraction`, which is not less than the term's own. */
function atFraction(term: Term, fraction: number): Expression {
  return operators.timesPowerOfTwo(term.expression, fraction - term.shape.fraction);
}

export function aligned(left: Term, right: Term): [left: Expression, right: Expression, fraction: number] {
  const fraction = Math.max(left.shape.fraction, right.shape.fraction);
  return [atFraction(left, fraction), atFraction(right, fraction), fraction];
}

export function withoutLosingFraction(term: Term, shape: Shape, holder: string): Expression {
  if (term.shape.fraction <= shape.fraction) return atFraction(term, shape.fraction);
  throw new DesignError(
    `${holder} has ${shape.fraction} fraction bits, but the value has ${term.shape.fraction}. ` +
      `Drop them with .round(${shape.fraction}) or .floor(${shape.fraction}).`,
  );
}

/** What to store in a `holder` of that shape. Whether a signal is too wide for it is left to the width check. */
export function storedIn(shape: Shape, source: unknown, holder: string): Expression {
  if (shape.enumeration) {
    if (typeof source === 'string') return stateConstant(shape, source);
    if (isTerm(source) && sameStates(shape, source.shape)) return source.expression;
    throw new DesignError(
      `${holder} takes a state of ${shape.enumeration.name}. Give one by name, or convert with .reinterpret().`,
    );
  }
  const term = toTerm(source);
  if (term.expression.op !== 'constant') return withoutLosingFraction(term, shape, holder);
  return constantOf(rawIn(shape, { raw: term.expression.value, fraction: term.shape.fraction }, holder), shape);
}

export function asCondition(condition: unknown): Expression {
  const term = toTerm(condition);
  if (term.shape.width === 1 && !term.shape.signed) return term.expression;
  throw new DesignError(
    `A condition is one bit, but ${nameOf(term)} is ${describeShape(term.shape)}. Compare it, or use .any().`,
  );
}

export function bitwise(op: 'and' | 'or' | 'xor', left: Term, operand: unknown): Term {
  const { width, signed, fraction } = left.shape;
  const right = isTerm(operand)
    ? operand
    : termOf(storedIn({ width, signed, fraction }, operand, nameOf(left)), fraction);
  const [one, other] = [describeShape(left.shape), describeShape(right.shape)];
  if (one === other) return termOf(operators.bitwise(op, left.expression, right.expression), fraction);
  throw new DesignError(
    `.${op}() joins values of one shape, not ${one} and ${other}. Match them with .extend(), .repeat() or .any().`,
  );
}

export function compare(op: Comparison['op'], left: Term, operand: unknown): Term {
  const right = toTerm(operand);
  const [one, other, fraction] = aligned(left, right);
  // A bound may lie one step outside: `index.lt(8)` is a fair question for three bits.
  const reach = op === 'eq' || op === 'ne' ? undefined : 1n;
  if (!isTerm(operand) && one.op !== 'constant' && other.op === 'constant') {
    const [least, greatest] = intendedBoundsOf(left.shape);
    const raw = other.value >> BigInt(fraction - left.shape.fraction);
    if (!reach || raw < least - reach || raw > greatest + reach) rawIn(left.shape, exactly(operand), nameOf(left));
  }
  return termOf(operators.compare(op, one, other));
}

export function select(condition: unknown, whenTrue: Term, whenFalse: Term): Term {
  const [one, other, fraction] = aligned(whenTrue, whenFalse);
  const expression = operators.mux(asCondition(condition), one, other);
  const keepsStates = whenTrue.shape.enumeration && sameStates(whenTrue.shape, whenFalse.shape);
  return keepsStates ? { expression, shape: whenTrue.shape } : termOf(expression, fraction);
}

export function shift(op: 'shl' | 'shr', term: Term, places: Term): Term {
  const amount = places.expression;
  if (places.shape.signed || places.shape.fraction > 0) {
    throw new DesignError('A shift goes by a whole number of places from 0 up. Make the amount unsigned.');
  }
  const fixedShift = op === 'shl' ? operators.timesPowerOfTwo : operators.overPowerOfTwo;
  const expression =
    amount.op === 'constant'
      ? fixedShift(term.expression, Number(amount.value))
      : operators.variableShift(op, term.expression, amount);
  return termOf(expression, term.shape.fraction);
}

export function slice(term: Term, high: number, low: number): Term {
  const { width } = term.shape;
  if (Number.isInteger(high) && Number.isInteger(low) && low >= 0 && low <= high && high < width) {
    return termOf(operators.bits(term.expression, low, { width: high - low + 1, signed: false }));
  }
  const asked = high === low ? `bit ${high}` : `bits ${high} down to ${low}`;
  throw new DesignError(`There is no ${asked} in ${nameOf(term)}. Its bits run from ${width - 1} down to 0.`);
}
