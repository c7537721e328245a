import { constantOf, type Expression } from '../netlist/expression.js';
import type { Assignment, Match, Statement, When } from '../netlist/netlist.js';
import { alwaysAssigns, assignmentsIn } from '../netlist/statements.js';
import { BIT } from '../netlist/nodes.js';
import { isSame } from '../netlist/rewrite.js';
import { bothOf, negated } from './conditions.js';

/** Tools parse `else if` by recursion, so a longer row of statements stays a row. */
const MOST_IN_A_CHAIN = 16;

function soleWhen(statements: readonly Statement[]): When | undefined {
  return statements.length === 1 && statements[0].kind === 'when' ? statements[0] : undefined;
}

function soleAssignment(statements: readonly Statement[]): Assignment | undefined {
  return statements.length === 1 && statements[0].kind === 'assign' ? statements[0] : undefined;
}

function assignAlike(one: readonly Statement[], other: readonly Statement[]): boolean {
  const [first, second] = [soleAssignment(one), soleAssignment(other)];
  return first !== undefined && first.target === second?.target && isSame(first.value, second.value);
}

/** `flag <= condition`, for bodies that set a plain bit to 1 and to 0. */
function asFlag(condition: Expression, body: Statement[], otherwise: Statement[]): Assignment | undefined {
  const [set, cleared] = [soleAssignment(body), soleAssignment(otherwise)];
  if (set?.value.op !== 'constant' || cleared?.value.op !== 'constant' || set.target !== cleared.target)
    return undefined;
  const isFlag = set.target.width === 1 && !set.target.enumeration && set.value.value && !cleared.value.value;
  return isFlag ? { ...set, value: condition } : undefined;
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
export function caseValue({ subject, enumeration, spellings }: Match, value: bigint): Expression {
  const name = enumeration?.members[Number(value)];
  const constant = { ...constantOf(value, subject), spelling: spellings?.get(value) };
  return enumeration && name !== undefined ? { ...constant, member: { of: enumeration, name } } : constant;
}

function tidyBranch(condition: Expression, body: Statement[], otherwise: Statement[]): Statement[] {
  const flag = asFlag(condition, body, otherwise) ?? asFlag(negated(condition), otherwise, body);
  return flag ? [flag] : branch(condition, body, otherwise);
}

/** Neighbours that give the same value share a line, and the last ones join the default. */
function withoutRepeats<Case extends Match['cases'][number]>(cases: Case[], otherwise: Statement[]): Case[] {
  const merged: Case[] = [];
  for (const each of cases) {
    const previous = merged.at(-1);
    if (!previous || !assignAlike(previous.body, each.body)) merged.push(each);
    else merged[merged.length - 1] = { ...previous, values: [...previous.values, ...each.values] };
  }
  return merged.length > 1 && assignAlike(merged.at(-1)!.body, otherwise) ? merged.slice(0, -1) : merged;
}

function tidyMatch(match: Match): Statement[] {
  const { subject } = match;
  const otherwise = tidyStatements(match.otherwise);
  const listed = match.cases
    .map(({ values, body }) => ({ values, body: tidyStatements(body) }))
    .filter(({ values, body }) => values.length > 0 && body.length + otherwise.length > 0);
  const cases = withoutRepeats(listed, otherwise);
  if (subject.op === 'constant') return cases.find(({ values }) => values.includes(subject.value))?.body ?? otherwise;
  if (cases.length === 0) return otherwise;
  if (cases.length > 1 || cases[0].values.length > 1) return [{ ...match, cases, otherwise }];
  const right = caseValue(match, cases[0].values[0]);
  return tidyBranch({ op: 'eq', left: subject, right, ...BIT }, cases[0].body, otherwise);
}

/** The last statement wins, so where it has no `else` or `default`, the earlier ones can be that. */
function overriding(earlier: Statement[], later: Statement): Statement[] {
  if (later.kind === 'assign' || later.otherwise.length > 0) return [...earlier, later];
  const arms = later.kind === 'when' ? later.branches : later.cases;
  if (!arms.every(({ body }) => alwaysAssigns(body))) return [...earlier, later];
  if (later.kind === 'match') return [{ ...later, otherwise: earlier }];
  return later.branches.reduceRight((rest, { condition, body }) => tidyBranch(condition, [...body], rest), earlier);
}

/**
 * Rewrites statements as a person would write them, now that the other targets are gone: no empty branch, no `if` that
 * holds only an `if`, and no `case` of one value. Where they have one target, nothing stays that is always overridden,
 * and what overrides comes first in a chain of `else if`.
 */
export function tidyStatements(statements: readonly Statement[]): Statement[] {
  const tidy = statements.flatMap((statement): Statement[] => {
    if (statement.kind === 'assign') return [statement];
    if (statement.kind === 'match') return tidyMatch(statement);
    return statement.branches.reduceRight(
      (otherwise, { condition, body }) => tidyBranch(condition, tidyStatements(body), otherwise),
      tidyStatements(statement.otherwise),
    );
  });
  if (new Set(assignmentsIn(tidy).map(({ target }) => target)).size > 1) return tidy;
  const lastCertain = tidy.findLastIndex((statement) => alwaysAssigns([statement]));
  const effective = tidy.slice(Math.max(lastCertain, 0));
  return effective.length > MOST_IN_A_CHAIN ? effective : effective.reduce(overriding, []);
}
