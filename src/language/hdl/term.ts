// The rules that join two values: binary points line up, and numbers have to fit what they meet.
import { describeShape } from '../netlist/describe-shape.js';
import { DesignError } from '../netlist/design-error.js';
import { constantOf, type Comparison, type Expression } from '../netlist/expression.js';
import { suggest } from '../../support/nearest.js';
import { checkWidth } from '../netlist/checks/width.js';
import { busOf } from '../netlist/nodes.js';
import { here } from '../netlist/origin.js';
import { exactly, rawIn } from './numbers.js';
import * as operators from './operators.js';
import { LIMITS } from './limits.js';
import { isSurelyBelow, strictCountOf } from './ranges.js';
import { intendedBoundsOf, layoutOf, type Fields, type Shape } from './shape.js';

/** What `select` gives for two states by name. It gets its codes from the signal that it is given to. */
export class StateChoice<Name extends string = string> {
  /** @internal */
  constructor(
    /** @internal */
    readonly condition: Expression,
    readonly choices: readonly (Name | StateChoice<Name>)[],
  ) {}
}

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
  if (operand instanceof StateChoice)
    throw new DesignError('A choice of state names can only be given to a signal that has those states.');
  const { raw, fraction } = exactly(operand);
  return termOf(operators.literal(raw), fraction);
}

export function nameOf({ expression }: Term): string {
  return expression.op === 'net' ? expression.net.name : 'the value';
}

function sameFields({ fields: one }: Shape, { fields: other }: Shape): boolean {
  return JSON.stringify(one) === JSON.stringify(other);
}

function packed(fields: Fields, given: object, holder: string): Expression {
  const names = Object.keys(fields);
  const unknown = Object.keys(given).find((name) => !names.includes(name));
  if (unknown !== undefined) throw new DesignError(`${holder} has no field ${unknown}. ${suggest(unknown, names)}`);
  const parts = layoutOf(fields).map(({ name, shape }) => {
    const source = (given as Record<string, unknown>)[name];
    if (source === undefined)
      throw new DesignError(
        `${holder} also has the field ${name}. Give every field, or set one alone through .fields.`,
      );
    const value = storedIn(shape, source, `${holder}.${name}`);
    checkWidth(`${holder}.${name}`, shape, value, here());
    if (!isSurelyBelow(strictCountOf(shape), value)) {
      throw new DesignError(
        `${holder}.${name} holds ${shape.count} values, and this can be more. Narrow it with .wrap() or .saturate().`,
      );
    }
    return operators.bits(value, 0, shape);
  });
  return busOf(parts.reverse());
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
    if (source instanceof StateChoice) {
      const [ifHigh, ifLow] = source.choices.map((choice) => storedIn(shape, choice, holder));
      return operators.mux(source.condition, ifHigh, ifLow);
    }
    if (isTerm(source) && sameStates(shape, source.shape)) return source.expression;
    throw new DesignError(
      `${holder} takes a state of ${shape.enumeration.name}. Give one by name, or convert with .reinterpret().`,
    );
  }
  if (shape.fields && typeof source === 'object' && source !== null && !isTerm(source))
    return packed(shape.fields, source, holder);
  const term = toTerm(source);
  if (shape.fields && term.shape.fields && !sameFields(shape, term.shape)) {
    throw new DesignError(
      `${holder} is a record with other fields than ${nameOf(term)}. Give each field, or convert with .reinterpret().`,
    );
  }
  if (term.expression.op !== 'constant') return withoutLosingFraction(term, shape, holder);
  const { value: raw, spelling } = term.expression;
  const constant = constantOf(rawIn(shape, { raw, fraction: term.shape.fraction }, holder), shape);
  return spelling && constant.value === raw ? { ...constant, spelling } : constant;
}

export function asCondition(condition: unknown): Expression {
  const term = toTerm(condition);
  if (term.shape.width === 1 && !term.shape.signed) return term.expression;
  throw new DesignError(
    `A condition is one bit, but ${nameOf(term)} is ${describeShape(term.shape)}. Compare it, or use .any().`,
  );
}

/** A constant with a name or a radix stands for its number, in whatever width it meets. */
function isSpelled({ expression }: Term): boolean {
  return expression.op === 'constant' && expression.spelling !== undefined;
}

export function bitwise(op: 'and' | 'or' | 'xor', left: Term, operand: unknown): Term {
  const { width, signed, fraction } = left.shape;
  const right =
    isTerm(operand) && !isSpelled(operand)
      ? operand
      : termOf(storedIn({ width, signed, fraction }, operand, nameOf(left)), fraction);
  const [one, other] = [describeShape(left.shape), describeShape(right.shape)];
  if (one === other) return termOf(operators.bitwise(op, left.expression, right.expression), fraction);
  throw new DesignError(
    `.${op}() joins values of one shape, not ${one} and ${other}. Match them with .extend(), .repeat() or .any().`,
  );
}

export function compare(op: Comparison['op'], left: Term, operand: unknown): Term {
  const right =
    typeof operand === 'string' && left.shape.enumeration
      ? termOf(stateConstant(left.shape, operand))
      : toTerm(operand);
  const [one, other, fraction] = aligned(left, right);
  // A bound may lie one step outside: `index.lt(8)` is a fair question for three bits.
  const reach = op === 'eq' || op === 'ne' ? undefined : 1n;
  const isNumber = isTerm(operand) ? isSpelled(operand) : typeof operand !== 'string';
  if (isNumber && one.op !== 'constant' && other.op === 'constant') {
    const [least, greatest] = intendedBoundsOf(left.shape);
    const raw = other.value >> BigInt(fraction - left.shape.fraction);
    if (!reach || raw < least - reach || raw > greatest + reach)
      rawIn(left.shape, { raw: other.value, fraction }, nameOf(left));
  }
  return termOf(operators.compare(op, one, other));
}

export function select(condition: unknown, whenTrue: Term, whenFalse: Term): Term {
  const [one, other, fraction] = aligned(whenTrue, whenFalse);
  const expression = operators.mux(asCondition(condition), one, other);
  const [shape, otherShape] = [whenTrue.shape, whenFalse.shape];
  const keepsShape =
    (shape.enumeration && sameStates(shape, otherShape)) || (shape.fields && sameFields(shape, otherShape));
  return keepsShape ? { expression, shape } : termOf(expression, fraction);
}

export function shift(op: 'shl' | 'shr', term: Term, places: Term): Term {
  const amount = places.expression;
  if (places.shape.signed || places.shape.fraction > 0) {
    throw new DesignError('A shift goes by a whole number of places from 0 up. Make the amount unsigned.');
  }
  if (op === 'shl' && amount.op !== 'constant' && term.shape.width + 2 ** amount.width - 1 > LIMITS.width) {
    const needed = Math.max(1, Math.ceil(Math.log2(term.shape.width)));
    throw new DesignError(
      `A left shift loses no bit, and ${nameOf(places)} has ${amount.width} bits, so the result would be over ${LIMITS.width} bits wide. ` +
        `Shift by fewer of them, such as .low(${needed}), and then narrow the result.`,
    );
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
  if (isTerm(high) || isTerm(low))
    throw new DesignError('A slice has fixed ends. For a moving one, use .shiftRight(signal).low(count).');
  if (high >= 0 && high < low && low < width)
    throw new DesignError(`.bits() takes the high bit first, as Verilog does: .bits(${low}, ${high}).`);
  const asked = high === low ? `bit ${high}` : `bits ${high} down to ${low}`;
  throw new DesignError(`There is no ${asked} in ${nameOf(term)}. Its bits run from ${width - 1} down to 0.`);
}
