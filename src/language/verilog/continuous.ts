// A wire is always a continuous assignment. In SystemVerilog, an `always @*` whose inputs never change never runs.
import { netsReadBy, type Expression } from '../netlist/expression.js';
import type { Match, Statement, When } from '../netlist/netlist.js';
import { BIT } from '../netlist/nodes.js';
import { assignmentsIn, expressionsIn } from '../netlist/statements.js';
import { caseValue } from './tidy-statements.js';

/** More choices than this read better as a function. */
const MOST_CHOICES = 4;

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

/** A wire's statements as one expression. */
export function valueAfter(statements: readonly Statement[], before: Expression): Expression {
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

/** Whether the tidy statements of a wire read well as one expression, or have to be one since they read that wire. */
export function suitsExpression(statements: readonly Statement[]): boolean {
  const assignments = assignmentsIn(statements);
  const reads = expressionsIn(statements);
  if (statements.length <= 2 && statements.every(isPlainChain)) return true;
  if (netsReadBy(reads).includes(assignments[0].target)) return true;
  const casesIn = (each: Statement): number =>
    each.kind === 'match' ? each.cases.flatMap(({ values }) => values).length : 0;
  return assignments.length <= MOST_CHOICES && statements.every((each) => casesIn(each) < MOST_CHOICES);
}
