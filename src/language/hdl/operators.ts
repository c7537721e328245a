// Expression nodes on raw integers, each in the narrowest shape that cannot overflow.
import { folded } from '../netlist/evaluate.js';
import { constantOf, type BitShape, type Comparison, type Expression } from '../netlist/expression.js';
import { bit, boundsOf, checkedWidth, narrowestFor, type Bounds } from './shape.js';

const ONE_BIT: BitShape = { width: 1, signed: false };

export const LOW: Expression = constantOf(0n, bit);
export const HIGH: Expression = constantOf(1n, bit);

export function literal(value: bigint): Expression {
  return constantOf(value, narrowestFor([value, value]));
}

function valuesOf(node: Expression): Bounds {
  return node.op === 'constant' ? [node.value, node.value] : boundsOf(node);
}

function spanning(values: readonly bigint[]): BitShape {
  return narrowestFor([values.reduce((a, b) => (a < b ? a : b)), values.reduce((a, b) => (a > b ? a : b))]);
}

const EXACT = {
  add: (a: bigint, b: bigint): bigint => a + b,
  sub: (a: bigint, b: bigint): bigint => a - b,
  mul: (a: bigint, b: bigint): bigint => a * b,
};

export function arithmetic(op: keyof typeof EXACT, left: Expression, right: Expression): Expression {
  const corners = valuesOf(left).flatMap((a) => valuesOf(right).map((b) => EXACT[op](a, b)));
  return folded({ op, left, right, ...spanning(corners) });
}

export function not(operand: Expression): Expression {
  if (operand.op === 'not') return operand.operand;
  return folded({ op: 'not', operand, width: operand.width, signed: operand.signed });
}

export function parity(operand: Expression): Expression {
  return folded({ op: 'parity', operand, ...ONE_BIT });
}

/** The operands have one shape. A bit that a setting has fixed leaves no gate behind. */
export function bitwise(op: 'and' | 'or' | 'xor', left: Expression, right: Expression): Expression {
  const [known, other] = left.op === 'constant' ? [left, right] : [right, left];
  if (known.op !== 'constant' || known.width > 1) {
    return folded({ op, left, right, width: left.width, signed: left.signed });
  }
  if (op === 'and') return known.value ? other : known;
  if (op === 'or') return known.value ? known : other;
  return known.value ? not(other) : other;
}

export function compare(op: Comparison['op'], left: Expression, right: Expression): Expression {
  const at = (a: bigint, b: bigint): Expression => folded({ op, left: literal(a), right: literal(b), ...ONE_BIT });
  if (op !== 'eq' && op !== 'ne') {
    const [[leftLeast, leftGreatest], [rightLeast, rightGreatest]] = [valuesOf(left), valuesOf(right)];
    const [one, other] = [at(leftLeast, rightGreatest), at(leftGreatest, rightLeast)];
    if (one.op === 'constant' && other.op === 'constant' && one.value === other.value) return one;
  }
  return folded({ op, left, right, ...ONE_BIT });
}

export function bits(operand: Expression, low: number, { width, signed }: BitShape): Expression {
  if (low === 0 && width === operand.width && signed === operand.signed) return operand;
  if (operand.op === 'bits' && low + width <= operand.width) {
    return bits(operand.operand, operand.low + low, { width, signed });
  }
  return folded({ op: 'bits', operand, low, width: checkedWidth(width), signed });
}

export function joined(parts: readonly Expression[], signed = false): Expression {
  const width = checkedWidth(parts.reduce((sum, part) => sum + part.width, 0));
  return parts.length === 1 ? bits(parts[0], 0, { width, signed }) : folded({ op: 'concat', parts, width, signed });
}

export function timesPowerOfTwo(operand: Expression, places: number): Expression {
  if (places === 0) return operand;
  return joined([operand, constantOf(0n, { width: places, signed: false })], operand.signed);
}

/** Rounds down. */
export function overPowerOfTwo(operand: Expression, places: number): Expression {
  const low = Math.min(places, operand.width);
  return bits(operand, low, { width: Math.max(1, operand.width - low), signed: operand.signed });
}

export function variableShift(op: 'shl' | 'shr', left: Expression, right: Expression): Expression {
  const growth = op === 'shl' ? Number(valuesOf(right)[1]) : 0;
  return folded({ op, left, right, width: checkedWidth(left.width + growth), signed: left.signed });
}

export function mux(condition: Expression, whenTrue: Expression, whenFalse: Expression): Expression {
  const shape = spanning([...boundsOf(whenTrue), ...boundsOf(whenFalse)]);
  if (condition.op === 'constant') return bits(condition.value ? whenTrue : whenFalse, 0, shape);
  return { op: 'mux', condition, whenTrue, whenFalse, ...shape };
}

/** The nearest value within the bounds, in the given shape. */
export function clamped(operand: Expression, [least, greatest]: Bounds, shape: BitShape): Expression {
  const [ownLeast, ownGreatest] = valuesOf(operand);
  const negative = operand.signed ? bits(operand, operand.width - 1, ONE_BIT) : LOW;
  // At a power of two the top bits tell, which takes a few LUTs where a comparison takes a carry chain.
  const kept = shape.width - (shape.signed ? 1 : 0);
  const top = (): Expression => bits(operand, kept, { width: operand.width - kept, signed: operand.signed });
  const above = (): Expression =>
    greatest === boundsOf(shape)[1]
      ? bitwise('and', not(negative), compare('ne', top(), literal(0n)))
      : compare('gt', operand, literal(greatest));
  const below = (): Expression =>
    least === 0n ? negative : bitwise('and', negative, compare('ne', top(), literal(-1n)));

  let result = bits(operand, 0, shape);
  if (ownGreatest > greatest) result = mux(above(), constantOf(greatest, shape), result);
  if (ownLeast < least) result = mux(below(), constantOf(least, shape), result);
  return result;
}
