import { operandsOf, type Expression } from '../netlist/expression.js';
import type { Match, Statement, When } from '../netlist/netlist.js';
import { assignmentsIn } from '../netlist/statements.js';
import { BIT } from '../netlist/nodes.js';
import { caseValue } from './tidy-statements.js';

/** How deep `surelyVaries` looks before it gives up. */
const DEEPEST_TEST = 6;

/** Whether no simulator can fold the expression to a constant. */
function surelyVaries(expression: Expression, depth = 0): boolean {
  if (depth > DEEPEST_TEST) return false;
  const varies = (operand: Expression): boolean => surelyVaries(operand, depth + 1);
  switch (expression.op) {
    case 'net':
      return true;
    case 'bits':
      return expression.operand.op === 'net' && expression.low + expression.width <= expression.operand.width;
    case 'not':
    case 'parity':
    case 'and':
    case 'or':
    case 'xor':
    case 'concat':
      return operandsOf(expression).every(varies);
    case 'eq':
    case 'ne':
    case 'lt':
    case 'le':
    case 'gt':
    case 'ge': {
      const { left, right } = expression;
      return varies(left) && (varies(right) || (right.op === 'constant' && right.width <= left.width));
    }
    default:
      return false;
  }
}

function isPlainChain(statement: Statement): boolean {
  if (statement.kind !== 'when') return statement.kind === 'assign';
  const isLone = (body: readonly Statement[]): boolean => body.length === 1 && body[0].kind === 'assign';
  return statement.branches.every(({ body }) => isLone(body)) && statement.otherwise.every(isPlainChain);
}

function branchesOf(statement: When | Match): When['branches'] {
  if (statement.kind === 'when') return statement.branches;
  const equals = (value: bigint): Expression => ({
    op: 'eq',
    left: statement.subject,
    right: caseValue(statement, value),
    ...BIT,
  });
  return statement.cases.map(({ values, body }) => ({
    condition: values.map(equals).reduce((left, right) => ({ op: 'or', left, right, ...BIT })),
    body,
  }));
}

function valueAfter(statements: readonly Statement[], before: Expression): Expression {
  return statements.reduce((earlier, statement): Expression => {
    if (statement.kind === 'assign') return statement.value;
    const { width, signed } = assignmentsIn([statement])[0].target;
    return branchesOf(statement).reduceRight(
      (whenFalse, { condition, body }): Expression => ({
        op: 'mux',
        condition,
        whenTrue: valueAfter(body, earlier),
        whenFalse,
        width,
        signed,
      }),
      valueAfter(statement.otherwise, earlier),
    );
  }, before);
}

/**
 * The tidy statements of a wire as one expression, unless they read better as an `always @*` block. Such a block never
 * runs if a simulator folds away all that it reads, so it is only chosen where one of its tests surely stays.
 */
export function asExpression(statements: readonly Statement[], undriven: Expression): Expression | undefined {
  const wakes = (statement: Statement): boolean =>
    statement.kind !== 'assign' &&
    surelyVaries(statement.kind === 'when' ? statement.branches[0].condition : statement.subject);
  const isPlain = statements.length <= 2 && statements.every(isPlainChain);
  return isPlain || !statements.some(wakes) ? valueAfter(statements, undriven) : undefined;
}
