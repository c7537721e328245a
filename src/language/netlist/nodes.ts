// Small builders for the passes that add logic to a finished netlist.
import { folded } from './evaluate.js';
import { constantOf, type BitShape, type Expression } from './expression.js';
import type { Net, NetKind, Statement } from './netlist.js';

export const BIT: BitShape = { width: 1, signed: false };
export const LOW: Expression = constantOf(0n, BIT);
export const HIGH: Expression = constantOf(1n, BIT);

export const bitsOfWidth = (width: number): BitShape => ({ width, signed: false });
export const onesIn = (width: number): bigint => (1n << BigInt(width)) - 1n;

export function not(operand: Expression): Expression {
  if (operand.op === 'not') return operand.operand;
  return folded({ op: 'not', operand, width: operand.width, signed: operand.signed });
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

export const and = (left: Expression, right: Expression): Expression => bitwise('and', left, right);
export const or = (left: Expression, right: Expression): Expression => bitwise('or', left, right);

export function slice(operand: Expression, low: number, { width, signed }: BitShape): Expression {
  if (low === 0 && width === operand.width && signed === operand.signed) return operand;
  if (operand.op === 'bits' && low + width <= operand.width) {
    return slice(operand.operand, operand.low + low, { width, signed });
  }
  return folded({ op: 'bits', operand, low, width, signed });
}

export const bitOf = (operand: Expression, low: number): Expression => slice(operand, low, BIT);

/** The parts side by side, the first lowest. */
export function busOf(parts: readonly Expression[], signed = false): Expression {
  const width = parts.reduce((sum, part) => sum + part.width, 0);
  if (parts.length === 1) return slice(parts[0], 0, { width, signed });
  return folded({ op: 'concat', parts: parts.toReversed(), width, signed });
}

/** The two have one shape. */
export function choose(condition: Expression, whenTrue: Expression, whenFalse: Expression): Expression {
  if (condition.op === 'constant') return condition.value ? whenTrue : whenFalse;
  return { op: 'mux', condition, whenTrue, whenFalse, width: whenTrue.width, signed: whenTrue.signed };
}

export function equals(left: Expression, value: bigint): Expression {
  return folded({ op: 'eq', left, right: constantOf(value, left), ...BIT });
}

export const anyOf = (bits: Expression): Expression => (bits.width === 1 ? bitOf(bits, 0) : not(equals(bits, 0n)));

export function plainNet(name: string, kind: NetKind, { width, signed }: BitShape = BIT): Net {
  return { name, kind, width, signed, initial: 0n, fraction: 0, origin: {} };
}

export function assign(target: Net, value: Expression): Statement {
  return { kind: 'assign', target, value, origin: target.origin };
}

export function when(
  condition: Expression,
  body: readonly Statement[],
  otherwise: readonly Statement[] = [],
): Statement {
  return { kind: 'when', branches: [{ condition, body }], otherwise };
}
