import { DesignError } from '../netlist/design-error.js';
import { operandsOf, type Expression, type Spelling } from '../netlist/expression.js';
import { answerHabits, VALUE_HABITS } from './habits.js';
import { LIMITS } from './limits.js';
import * as operators from './operators.js';
import { checkedDescription } from './options.js';
import { matches, patternFor } from './patterns.js';
import { builtBelow, isSurelyBelow, likelyBoundsOf, strayProblem, strictCountOf } from './ranges.js';
import { checkedCount, checkedShape, intendedBoundsOf, layoutOf } from './shape.js';
import type { Fields, RecordShape, Shape, StateShape } from './shape.js';
import * as terms from './term.js';
import { nameOf, termOf, toTerm, type StateChoice, type Term } from './term.js';

export type { StateChoice };

export type Operand = Value | number | bigint;

/** What a signal of a shape is, and what it can be given. */
export type ValueOf<S extends Shape> =
  S extends StateShape<infer Name> ? State<Name> : S extends RecordShape<infer F> ? RecordValue<F> : Value;
export type OperandOf<S extends Shape> =
  S extends StateShape<infer Name>
    ? Name | State<Name> | StateChoice<Name>
    : S extends RecordShape<infer F>
      ? Operand | FieldValues<F>
      : Operand;
export type FieldValues<F extends Fields> = { readonly [Name in keyof F]: OperandOf<F[Name]> };

const depths = new WeakMap<Expression, number>();

function depthOf(expression: Expression): number {
  if (!depths.has(expression)) depths.set(expression, 1 + Math.max(0, ...operandsOf(expression).map(depthOf)));
  return depths.get(expression)!;
}

/** Bits in the circuit. Methods give new values and change nothing. Results are as wide as they need to be. */
export class Value {
  /** @internal */
  readonly expression: Expression;
  readonly shape: Shape;

  /** @internal */
  constructor({ expression, shape }: Term) {
    if (depthOf(expression) > LIMITS.expressionDepth) {
      throw new DesignError(`This expression is over ${LIMITS.expressionDepth} operators deep. Build it as a tree.`);
    }
    this.expression = expression;
    this.shape = shape;
  }

  get width(): number {
    return this.shape.width;
  }

  /** Gives a signal a comment for the Verilog, and returns that signal. */
  describe(text: string): this {
    if (this.expression.op !== 'net')
      throw new DesignError('Only a signal with a name can be described. Name it with m.wire().');
    Object.assign(this.expression.net, { description: checkedDescription(text) });
    return this;
  }

  /** The same constant, as a `localparam` in the Verilog. */
  named(name: string): Value {
    if (this.expression.op === 'constant' && typeof name === 'string' && name !== '') return spelled(this, { name });
    throw new DesignError('.named() gives a constant a name. Name a signal with m.wire().');
  }

  add(other: Operand): Value {
    const [left, right, fraction] = terms.aligned(this, toTerm(other));
    return fromExpression(operators.arithmetic('add', left, right), fraction);
  }
  /** Signed whenever the difference can be negative. */
  sub(other: Operand): Value {
    const [left, right, fraction] = terms.aligned(this, toTerm(other));
    return fromExpression(operators.arithmetic('sub', left, right), fraction);
  }
  mul(other: Operand): Value {
    const { expression, shape } = toTerm(other);
    const product = operators.arithmetic('mul', this.expression, expression);
    return fromExpression(product, this.shape.fraction + shape.fraction);
  }
  neg(): Value {
    return fromExpression(operators.arithmetic('sub', operators.LOW, this.expression), this.shape.fraction);
  }
  /** Unsigned, in the same width. */
  abs(): Value {
    if (!this.shape.signed) return this;
    return valueOf(terms.select(this.isNegative(), this.neg(), this)).wrap({ ...this.shape, signed: false });
  }
  min(other: Operand): Value {
    return valueOf(terms.select(this.lt(valueOf(toTerm(other))), this, toTerm(other)));
  }
  max(other: Operand): Value {
    return valueOf(terms.select(this.gt(valueOf(toTerm(other))), this, toTerm(other)));
  }
  /** One more in the same width: all ones is followed by zero. A range counts round with `.add(1).wrap(shape)`. */
  increment(): Value {
    return this.add(1).wrap({ ...this.shape, count: undefined });
  }
  /** One less in the same width: zero is followed by all ones. */
  decrement(): Value {
    return this.sub(1).wrap({ ...this.shape, count: undefined });
  }

  eq(other: Operand): Value {
    return new Value(terms.compare('eq', this, other));
  }
  ne(other: Operand): Value {
    return new Value(terms.compare('ne', this, other));
  }
  lt(other: Operand): Value {
    return new Value(terms.compare('lt', this, other));
  }
  le(other: Operand): Value {
    return new Value(terms.compare('le', this, other));
  }
  gt(other: Operand): Value {
    return new Value(terms.compare('gt', this, other));
  }
  ge(other: Operand): Value {
    return new Value(terms.compare('ge', this, other));
  }
  isOneOf(...others: Operand[]): Value {
    return others.reduce<Value>((found, other) => found.or(this.eq(other)), fromExpression(operators.LOW));
  }
  /** Whether the bits fit a pattern such as `'1--0'`. */
  matches(pattern: string): Value {
    return fromExpression(matches(this.expression, patternFor(this, pattern)));
  }
  isNegative(): Value {
    return this.shape.signed ? this.high(1) : fromExpression(operators.LOW);
  }

  and(other: Operand): Value {
    return new Value(terms.bitwise('and', this, other));
  }
  or(other: Operand): Value {
    return new Value(terms.bitwise('or', this, other));
  }
  xor(other: Operand): Value {
    return new Value(terms.bitwise('xor', this, other));
  }
  not(): Value {
    return fromExpression(operators.not(this.expression), this.shape.fraction);
  }
  /** Whether any bit is set. */
  any(): Value {
    return this.width === 1 ? this.bit(0) : this.raw().ne(0);
  }
  /** Whether every bit is set. */
  all(): Value {
    return this.width === 1 ? this.bit(0) : this.raw().eq(this.shape.signed ? -1 : (1n << BigInt(this.width)) - 1n);
  }
  /** Whether an odd number of bits is set. */
  parity(): Value {
    return fromExpression(operators.parity(this.expression));
  }

  /** Grows, so that no bit is lost. */
  shiftLeft(places: Operand): Value {
    return new Value(terms.shift('shl', this, toTerm(places)));
  }
  /** Drops the low bits, which rounds down. A signed value keeps its sign. */
  shiftRight(places: Operand): Value {
    return new Value(terms.shift('shr', this, toTerm(places)));
  }

  /** Bit 0 is the lowest. An index that is a signal gives 0 past the top. */
  bit(index: number | Value): Value {
    return typeof index === 'number' ? this.bits(index, index) : this.low(this.width).shiftRight(index).bit(0);
  }
  /** Both ends count, as in Verilog's `[high:low]`. Unsigned, like every slice. */
  bits(high: number, low: number): Value {
    return new Value(terms.slice(this, high, low));
  }
  low(count: number): Value {
    return this.bits(count - 1, 0);
  }
  high(count: number): Value {
    return this.bits(this.width - 1, this.width - count);
  }
  reverse(): Value {
    return fromExpression(operators.joined(Array.from({ length: this.width }, (_, at) => this.bit(at).expression)));
  }
  repeat(times: number): Value {
    const length = Math.min(checkedCount(times, 'A number of repeats', 1), LIMITS.width + 1);
    return fromExpression(operators.joined(Array.from({ length }, () => this.expression)));
  }

  /** The same number in more bits. */
  extend(width: number): Value {
    if (width < this.width) throw wrongWay('extend', this, width, 'truncate');
    return fromExpression(operators.bits(this.expression, 0, { ...this.shape, width }), this.shape.fraction);
  }
  /** Drops the top bits. */
  truncate(width: number): Value {
    if (width > this.width) throw wrongWay('truncate', this, width, 'extend');
    return fromExpression(operators.bits(this.expression, 0, { ...this.shape, width }), this.shape.fraction);
  }
  /** The number in another shape, less the top bits that do not fit. In a range, it is the remainder. */
  wrap(shape: Shape): Value {
    const raw = terms.withoutLosingFraction(this, checkedShape(shape), 'The shape');
    const count = strictCountOf(shape);
    if (isSurelyBelow(count, raw)) return fromExpression(operators.bits(raw, 0, shape), shape.fraction);
    return fromExpression(
      builtBelow(count!, operators.bits(operators.modulo(raw, BigInt(count!), likelyBoundsOf(raw)), 0, shape)),
    );
  }
  /** The nearest number that the shape holds. */
  saturate(shape: Shape): Value {
    const raw = terms.withoutLosingFraction(this, checkedShape(shape), 'The shape');
    const clamped = operators.clamped(raw, intendedBoundsOf(shape), shape);
    return fromExpression(shape.count && clamped !== raw ? builtBelow(shape.count, clamped) : clamped, shape.fraction);
  }

  /** Rounds down to so many fraction bits. It costs no logic. */
  floor(fractionBits = 0): Value {
    const dropped = this.shape.fraction - checkedCount(fractionBits, 'A number of fraction bits');
    return dropped <= 0 ? this : fromExpression(operators.overPowerOfTwo(this.expression, dropped), fractionBits);
  }
  /** Rounds to the nearest, and halves upward. It costs an adder. */
  round(fractionBits = 0): Value {
    const dropped = this.shape.fraction - fractionBits;
    if (dropped <= 0) return this;
    const half = operators.bits(this.expression, dropped - 1, { width: 1, signed: false });
    return fromExpression(operators.arithmetic('add', this.floor(fractionBits).expression, half), fractionBits);
  }
  /** Times 2^`exponent`, exactly: the binary point moves and no bit is lost. */
  scale(exponent: number): Value {
    checkedCount(Math.abs(exponent), 'The size of an exponent');
    const fraction = this.shape.fraction - exponent;
    return fromExpression(operators.timesPowerOfTwo(this.expression, Math.max(0, -fraction)), Math.max(0, fraction));
  }

  /** The same bits as a whole number, without binary point or state names. */
  raw(): Value {
    return fromExpression(this.expression);
  }
  asSigned(): Value {
    return this.reinterpret({ width: this.width, signed: true, fraction: this.shape.fraction });
  }
  asUnsigned(): Value {
    return this.reinterpret({ width: this.width, signed: false, fraction: this.shape.fraction });
  }
  /** The same bits, read in another shape of the same width. */
  reinterpret<S extends Shape>(shape: S): ValueOf<S> {
    if (checkedShape(shape).width !== this.width) {
      throw new DesignError(`.reinterpret() keeps all ${this.width} bits, but the shape has ${shape.width}.`);
    }
    const expression = operators.bits(this.expression, 0, shape);
    if (expression.op === 'constant' && !isSurelyBelow(shape.count, expression)) {
      throw new DesignError(strayProblem('The constant', shape, expression.value));
    }
    return valueOf({ expression, shape }) as ValueOf<S>;
  }

  [Symbol.toPrimitive](hint: string): string {
    if (hint === 'string') return nameOf(this);
    throw new DesignError(
      `JavaScript's operators do not work on a signal such as ${nameOf(this)}. ` +
        'Use .add() for +, .sub() for -, .mul() for *, .lt() for <, .and() for & and .shiftLeft() for <<.',
    );
  }
}

answerHabits(Value.prototype, 'A signal', VALUE_HABITS);

/** A value that is one of a set of named states. */
export class State<Name extends string = string> extends Value {
  declare readonly shape: StateShape<Name>;

  /** Whether the state is any of these. */
  is(...names: Name[]): Value {
    return this.isOneOf(...names.map((name) => fromExpression(terms.stateConstant(this.shape, name))));
  }
}

/** A value that is made of named fields. */
export class RecordValue<F extends Fields = Fields> extends Value {
  declare readonly shape: RecordShape<F>;

  get fields(): { readonly [Name in keyof F]: ValueOf<F[Name]> } {
    const fields = layoutOf(this.shape.fields).map(({ name, shape, low }) => {
      const bits = operators.bits(this.expression, low, shape);
      const isOwnNode = shape.count !== undefined && bits !== this.expression;
      return [name, valueOf({ expression: isOwnNode ? builtBelow(shape.count, bits) : bits, shape })];
    });
    return Object.fromEntries(fields);
  }
}

/** @internal */
export function spelled({ expression, shape }: Term, spelling: Spelling): Value {
  if (expression.op !== 'constant') throw new DesignError('Expected a number here.');
  return valueOf({ expression: { ...expression, spelling: { ...expression.spelling, ...spelling } }, shape });
}

function wrongWay(method: string, value: Value, width: number, other: string): DesignError {
  return new DesignError(`.${method}(${width}) on ${nameOf(value)}, which has ${value.width} bits. Use .${other}().`);
}

/** @internal */
export function valueOf(term: Term): Value {
  return term.shape.enumeration ? new State(term) : term.shape.fields ? new RecordValue(term) : new Value(term);
}

/** @internal */
export function fromExpression(expression: Expression, fraction = 0): Value {
  return new Value(termOf(expression, fraction));
}
