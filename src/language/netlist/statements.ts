import type { Expression } from './expression.js';
import type { Assignment, Net, Statement } from './netlist.js';

/** The alternatives of a `when` or `match`, with `otherwise` last. Exactly one applies in each cycle. */
export function bodiesOf(statement: Exclude<Statement, Assignment>): (readonly Statement[])[] {
  const arms = statement.kind === 'when' ? statement.branches : statement.cases;
  return [...arms.map(({ body }) => body), statement.otherwise];
}

export function assignmentsIn(statements: readonly Statement[]): Assignment[] {
  return statements.flatMap((statement) =>
    statement.kind === 'assign' ? [statement] : bodiesOf(statement).flatMap(assignmentsIn),
  );
}

/** Every value, condition and subject. */
export function expressionsIn(statements: readonly Statement[]): Expression[] {
  return statements.flatMap((statement) => {
    if (statement.kind === 'assign') return [statement.value];
    const own = statement.kind === 'when' ? statement.branches.map(({ condition }) => condition) : [statement.subject];
    return [...own, ...bodiesOf(statement).flatMap(expressionsIn)];
  });
}

/** Whether these statements of one target assign it whatever the conditions are. */
export function alwaysAssigns(statements: readonly Statement[]): boolean {
  return statements.some((statement) => statement.kind === 'assign' || bodiesOf(statement).every(alwaysAssigns));
}

/** A copy of `statement` with other bodies, less the arms that then change nothing. */
function withBodies(statement: Exclude<Statement, Assignment>, bodies: Statement[][]): Statement {
  const otherwise = bodies[bodies.length - 1];
  if (statement.kind === 'match') {
    const cases = statement.cases.map(({ values }, index) => ({ values, body: bodies[index] }));
    return { ...statement, cases: cases.filter(({ body }) => body.length + otherwise.length > 0), otherwise };
  }
  const branches = statement.branches.map(({ condition }, index) => ({ condition, body: bodies[index] }));
  const needed = bodies.findLastIndex((body) => body.length > 0) + 1;
  return { kind: 'when', branches: branches.slice(0, needed), otherwise };
}

/** Sorts the assignments into groups, each with the conditions around it. Those without a group are left out. */
export function splitStatements<Group>(
  statements: readonly Statement[],
  groupOf: (target: Net) => Group | undefined,
): Map<Group, Statement[]> {
  const groups = new Map<Group, Statement[]>();
  const append = (group: Group | undefined, statement: Statement): void => {
    if (group === undefined) return;
    if (!groups.has(group)) groups.set(group, []);
    groups.get(group)!.push(statement);
  };
  for (const statement of statements) {
    if (statement.kind === 'assign') {
      append(groupOf(statement.target), statement);
      continue;
    }
    const splitBodies = bodiesOf(statement).map((body) => splitStatements(body, groupOf));
    for (const group of new Set(splitBodies.flatMap((split) => [...split.keys()]))) {
      const bodies = splitBodies.map((split) => split.get(group) ?? []);
      append(group, withBodies(statement, bodies));
    }
  }
  return groups;
}

/** Each assigned net with the statements that concern it alone. */
export function statementsByTarget(statements: readonly Statement[]): Map<Net, Statement[]> {
  return splitStatements(statements, (target) => target);
}
