import { operandsOf, type BitShape, type Expression } from './expression.js';

/** The low bits of `value`, read in the shape's signedness. */
export function wrapTo({ width, signed }: BitShape, value: bigint): bigint {
  return signed ? BigInt.asIntN(width, value) : BigInt.asUintN(width, value);
}

/** What one operator gives for the values of its operands, in the order of `operandsOf`. */
function applyOperator(node: Exclude<Expression, { op: 'net' | 'load' }>, values: readonly bigint[]): bigint {
  const [a, b, c] = values;
  switch (node.op) {
    case 'constant':
      return node.value;
    case 'not':
      return wrapTo(node, ~a);
    case 'parity':
      return BigInt(BigInt.asUintN(node.operand.width, a).toString(2).replaceAll('0', '').length % 2);
    case 'add':
      return a + b;
    case 'sub':
      return a - b;
    case 'mul':
      return a * b;
    case 'and':
      return a & b;
    case 'or':
      return a | b;
    case 'xor':
      return a ^ b;
    case 'eq':
      return BigInt(a === b);
    case 'ne':
      return BigInt(a !== b);
    case 'lt':
      return BigInt(a < b);
    case 'le':
      return BigInt(a <= b);
    case 'gt':
      return BigInt(a > b);
    case 'ge':
      return BigInt(a >= b);
    case 'shl':
      return a << b;
    case 'shr':
      return a >> b;
    case 'bits':
      return wrapTo(node, a >> BigInt(node.low));
    case 'mux':
      return a ? b : c;
    case 'concat': {
      const join = (above: bigint, { width }: BitShape, index: number): bigint =>
        (above << BigInt(width)) | BigInt.asUintN(width, values[index]);
      return wrapTo(node, node.parts.reduce(join, 0n));
    }
  }
}

/** The node itself, or a constant of its shape when all its operands are constants. */
export function folded(node: Expression): Expression {
  if (node.op === 'net' || node.op === 'constant' || node.op === 'load') return node;
  const values = operandsOf(node).map((operand) => (operand.op === 'constant' ? operand.value : undefined));
  if (!values.every((value) => value !== undefined)) return node;
  return { op: 'constant', value: applyOperator(node, values), width: node.width, signed: node.signed };
}
