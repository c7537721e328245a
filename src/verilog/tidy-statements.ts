import { constantOf, type Expression } from '../netlist/expression.js';
import type { Match, Statement, When } from '../netlist/netlist.js';
import { alwaysAssigns } from '../netlist/statements.js';

const BIT = { width: 1, signed: false };
const OPPOSITES = { eq: 'ne', ne: 'eq', lt: 'ge', ge: 'lt', gt: 'le', le: 'gt' } as const;

export function negated(condition: Expression): Expression {
  if (condition.op === 'not') return condition.operand;
  if (condition.op === 'constant') return constantOf(condition.value ^ 1n, BIT);
  if (!(condition.op in OPPOSITES)) return { op: 'not', operand: condition, ...BIT };
  return { ...condition, op: OPPOSITES[condition.op as keyof typeof OPPOSITES] } as Expression;
}

export function bothOf(left: Expression, right: Expression): Expression {
  if (right.op === 'constant') return right.value ? left : right;
  if (right.op === 'and' && right.left.width === 1 && right.right.width === 1) {
    return bothOf(bothOf(left, right.left), right.right);
  }
  return { op: 'and', left, right, ...BIT };
}

function soleWhen(statements: readonly Statement[]): When | undefined {
  return statements.length === 1 && statements[0].kind === 'when' ? statements[0] : undefined;
}

/** `if (condition) body else otherwise`, from bodies that are tidy already. */
export function branch(condition: Expression, body: Statement[], otherwise: Statement[]): Statement[] {
  if (condition.op === 'constant') return condition.value ? body : otherwise;
  if (body.length === 0) return otherwise.length === 0 ? [] : branch(negated(condition), otherwise, []);

  const inner = soleWhen(body);
  if (otherwise.length === 0 && inner?.branches.length === 1 && inner.otherwise.length === 0) {
    return branch(bothOf(condition, inner.branches[0].condition), [...inner.branches[0].body], []);
  }
  const rest = soleWhen(otherwise) ?? { branches: [], otherwise };
  return [{ kind: 'when', branches: [{ condition, body }, ...rest.branches], otherwise: rest.otherwise }];
}

/** One value of the subject, under its state's name where it has one. */
export function caseValue({ subject, enumeration }: Match, value: bigint): Expression {
  const name = enumeration?.members[Number(value)];
  const constant = constantOf(value, subject);
  return enumeration && name !== undefined ? { ...constant, member: { of: enumeration, name } } : constant;
}

function tidyMatch(match: Match): Statement[] {
  const { subject } = match;
  const otherwise = tidyStatements(match.otherwise);
  const cases = match.cases
    .map(({ values, body }) => ({ values, body: tidyStatements(body) }))
    .filter(({ values, body }) => values.length > 0 && body.length + otherwise.length > 0);
  if (subject.op === 'constant') return cases.find(({ values }) => values.includes(subject.value))?.body ?? otherwise;
  if (cases.length === 0) return otherwise;
  if (cases.length > 1 || cases[0].values.length > 1) return [{ ...match, cases, otherwise }];
  const right = caseValue(match, cases[0].values[0]);
  return branch({ op: 'eq', left: subject, right, ...BIT }, cases[0].body, otherwise);
}

/**
 * Rewrites the statements of one target as a person would write them, now that the other targets are gone: no empty
 * branch, no `if` that holds only an `if`, no `case` of one value, and nothing that is always overridden.
 */
export function tidyStatements(statements: readonly Statement[]): Statement[] {
  const tidy = statements.flatMap((statement): Statement[] => {
    if (statement.kind === 'assign') return [statement];
    if (statement.kind === 'match') return tidyMatch(statement);
    return statement.branches.reduceRight(
      (otherwise, { condition, body }) => branch(condition, tidyStatements(body), otherwise),
      tidyStatements(statement.otherwise),
    );
  });
  const lastCertain = tidy.findLastIndex((statement) => alwaysAssigns([statement]));
  return tidy.slice(Math.max(lastCertain, 0));
}
