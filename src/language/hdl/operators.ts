// Expression nodes on raw integers, each in the narrowest shape that cannot overflow.
import { folded } from '../netlist/evaluate.js';
import { constantOf, type BitShape, type Comparison, type Expression } from '../netlist/expression.js';
import { BIT as ONE_BIT, bitwise, HIGH, LOW, not, slice } from '../netlist/nodes.js';
import { boundsOf, checkedWidth, narrowestFor, type Bounds } from './shape.js';

export { bitwise, HIGH, LOW, not };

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

export function parity(operand: Expression): Expression {
  return folded({ op: 'parity', operand, ...ONE_BIT });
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
  return slice(operand, low, { width: checkedWidth(width), signed });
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

/** The remainder from 0 to `count` − 1, by long division: one comparison and one subtraction for each bit to lose. */
export function modulo(operand: Expression, count: bigint, [least, greatest]: Bounds): Expression {
  const lift = least < 0n ? ((count - 1n - least) / count) * count : 0n;
  let most = greatest + lift;
  const within = (value: Expression): Expression => bits(value, 0, narrowestFor([0n, most]));
  let rest = within(lift > 0n ? arithmetic('add', operand, literal(lift)) : operand);
  for (let step = count << BigInt(most.toString(2).length); step >= count; step >>= 1n) {
    if (step > most) continue;
    const [before, isLast] = [rest, most === step];
    most = step - 1n;
    rest = isLast
      ? mux(compare('eq', before, literal(step)), LOW, within(before))
      : mux(compare('ge', before, literal(step)), within(arithmetic('sub', before, literal(step))), within(before));
  }
  return rest;
}
