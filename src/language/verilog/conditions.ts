import { constantOf, type Expression } from '../netlist/expression.js';
import { BIT } from '../netlist/nodes.js';
import { isSame } from '../netlist/rewrite.js';

const OPPOSITES = { eq: 'ne', ne: 'eq', lt: 'ge', ge: 'lt', gt: 'le', le: 'gt' } as const;

export function isComparison(expression: Expression): boolean {
  return expression.op in OPPOSITES;
}

export function negated(condition: Expression): Expression {
  if (condition.op === 'not') return condition.operand;
  if (condition.op === 'constant') return constantOf(condition.value ^ 1n, BIT);
  if (!isComparison(condition)) return { op: 'not', operand: condition, ...BIT };
  return { ...condition, op: OPPOSITES[condition.op as keyof typeof OPPOSITES] } as Expression;
}

function conjunctsOf(condition: Expression, seen = new Set<Expression>()): Expression[] {
  if (seen.has(condition)) return [];
  seen.add(condition);
  if (condition.op !== 'and' || condition.left.width > 1 || condition.right.width > 1) return [condition];
  return [...conjunctsOf(condition.left, seen), ...conjunctsOf(condition.right, seen)];
}

/** `count == 9` leaves nothing for `count != 0` to say. */
function rulesOut(equality: Expression, test: Expression): boolean {
  if (equality.op !== 'eq' || test.op !== 'ne' || !isSame(equality.left, test.left)) return false;
  return equality.right.op === 'constant' && test.right.op === 'constant' && equality.right.value !== test.right.value;
}

/** Both conditions as one chain, without the tests that repeat or follow from another. */
export function bothOf(left: Expression, right: Expression): Expression {
  if (right.op === 'constant') return right.value ? left : right;
  const tests = [...conjunctsOf(left), ...conjunctsOf(right)];
  return tests
    .filter((test, index) => tests.findIndex((other) => isSame(other, test)) === index)
    .filter((test) => !tests.some((other) => rulesOut(other, test)))
    .reduce((chain, test) => ({ op: 'and', left: chain, right: test, ...BIT }));
}
