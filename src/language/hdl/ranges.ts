// A range or an enumeration has bit patterns to spare. What cannot be seen to avoid them is checked in simulation.
import { constantOf, referenceTo, type Expression } from '../netlist/expression.js';
import type { Net, Property, Statement } from '../netlist/netlist.js';
import { BIT, HIGH } from '../netlist/nodes.js';
import { assignmentsIn } from '../netlist/statements.js';
import { boundsOf, type Bounds, type Shape } from './shape.js';

const DEEPEST_LOOK = 12;
const promised = new WeakMap<Expression, Bounds>();

/** Notes that an expression was built so that it stays below `count`. */
export function builtBelow(count: number, expression: Expression): Expression {
  promised.set(expression, [0n, BigInt(count - 1)]);
  return expression;
}

/** What an expression can be, if every range that it reads holds what it should. */
export function likelyBoundsOf(node: Expression, depth = 0): Bounds {
  const own = boundsOf(node);
  const inner = (operand: Expression): Bounds => likelyBoundsOf(operand, depth + 1);
  if (promised.has(node)) return promised.get(node)!;
  if (node.op === 'constant') return [node.value, node.value];
  if (node.op === 'net') return node.net.count === undefined ? own : [0n, BigInt(node.net.count - 1)];
  if (depth > DEEPEST_LOOK) return own;
  if (node.op === 'mux' || node.op === 'add' || node.op === 'sub') {
    const [[a, b], [c, d]] = (node.op === 'mux' ? [node.whenTrue, node.whenFalse] : [node.left, node.right]).map(inner);
    return node.op === 'add' ? [a + c, b + d] : node.op === 'sub' ? [a - d, b - c] : [a < c ? a : c, b > d ? b : d];
  }
  if (node.op !== 'bits' || node.low > 0) return own;
  const [least, greatest] = inner(node.operand);
  return least >= own[0] && greatest <= own[1] ? [least, greatest] : own;
}

export function isSurelyBelow(count: number | undefined, value: Expression): boolean {
  if (count === undefined) return true;
  const [least, greatest] = likelyBoundsOf(value);
  return least >= 0n && greatest < BigInt(count);
}

/** The shape's count, if its bits could hold more. */
export function strictCountOf({ count, width }: Pick<Shape, 'count' | 'width'>): number | undefined {
  return count !== undefined && count < 2 ** width ? count : undefined;
}

export function isBelow(count: number, left: Expression): Expression {
  const right = constantOf(BigInt(count), { width: count.toString(2).length, signed: false });
  return { op: 'lt', left, right, ...BIT };
}

export function strayProblem(
  name: string,
  { count, enumeration }: Pick<Shape, 'count' | 'enumeration'>,
  value: bigint,
): string {
  if (enumeration) {
    return `${name} holds the code ${value}, which is no state of ${enumeration.name}. Check the code before .reinterpret(), or add a state for it.`;
  }
  return (
    `${name} is range(${count}), and holds ${value}. ` +
    `Count round with .add(1).wrap(range(${count})), stop at the end with .saturate(range(${count})), or widen it.`
  );
}

/**
 * Whether this is `.increment()` or `.decrement()` of a counter itself. It may take one such step past its end, as a
 * counter does that is cleared before its next use. A further step is an error.
 */
export function isOwnStep(target: Net, value: Expression): boolean {
  if (target.kind !== 'register' || target.count === undefined || target.enumeration || value.op !== 'bits')
    return false;
  const step = value.operand;
  if (value.low > 0 || (step.op !== 'add' && step.op !== 'sub')) return false;
  return step.left.op === 'net' && step.left.net === target && step.right.op === 'constant' && step.right.value === 1n;
}

/** A check for each range and enumeration that these statements might give a stray value. */
export function rangeChecksFor(statements: readonly Statement[], clockOf: (net: Net) => Net['domain']): Property[] {
  const doubtful = assignmentsIn(statements).filter(
    ({ target, value }) => !isSurelyBelow(target.count, value) && !isOwnStep(target, value),
  );
  return [...new Map(doubtful.map(({ target, origin }) => [target, origin]))].map(([net, origin]) => ({
    kind: 'assert',
    name: `${net.name} in range`,
    condition: isBelow(net.count!, referenceTo(net)),
    enable: HIGH,
    domain: clockOf(net),
    implied: { subject: net, shown: referenceTo(net), problem: (value) => strayProblem(net.name, net, value) },
    origin,
  }));
}
