import { DesignError } from '../netlist/design-error.js';
import type { Expression } from '../netlist/expression.js';
import { listOf } from '../../support/nearest.js';
import { constantIn, type Draft } from './draft.js';
import { bitwise, compare, literal, LOW, not } from './operators.js';
import { describeNumber, intendedBoundsOf } from './shape.js';
import { nameOf, toTerm, type Term } from './term.js';

type Body = () => void;

/** Cases as a list, for several values with one body, or for cases made in a loop. */
export type CaseList<Key> = readonly (readonly [values: Key | readonly Key[], body: Body])[];

function listed(cases: object, subject: Term): (readonly [unknown, Body])[] {
  if (Array.isArray(cases)) return cases;
  const keyOf = (key: string): unknown => (subject.shape.enumeration || Number.isNaN(Number(key)) ? key : Number(key));
  return Object.entries(cases).map(([key, body]) => [keyOf(key), body]);
}

function isAmong(subject: Expression, values: readonly bigint[]): Expression {
  return values.reduce((found, value) => bitwise('or', found, compare('eq', subject, literal(value))), LOW);
}

export function addMatch(draft: Draft, value: unknown, given: object, fallback?: Body): void {
  const subject = toTerm(value);
  const { expression, shape } = subject;
  const { enumeration } = shape;
  const covered = new Set<bigint>();
  const cover = (key: unknown): bigint => {
    const code = constantIn(shape, key, nameOf(subject));
    const written = enumeration?.members[Number(code)] ?? describeNumber(code, shape.fraction);
    if (covered.has(code)) throw new DesignError(`The match on ${nameOf(subject)} has ${written} twice. Remove one.`);
    covered.add(code);
    return code;
  };
  // Sorted, so that the order in which the author lists the cases changes no Verilog.
  const ascending = (a: bigint, b: bigint): number => (a < b ? -1 : 1);
  const arms = listed(given, subject)
    .map(([keys, body]) => ({ values: [keys].flat().map(cover).sort(ascending), body }))
    .filter(({ values }) => values.length > 0)
    .sort((a, b) => ascending(a.values[0], b.values[0]));

  const [least, greatest] = intendedBoundsOf(shape);
  const isComplete = BigInt(covered.size) === greatest - least + 1n;
  if (enumeration && !isComplete && !fallback) {
    const missing = enumeration.members.filter((_, code) => !covered.has(BigInt(code)));
    throw new DesignError(
      `The match on ${nameOf(subject)} leaves out ${listOf(missing, 'and')}. ` +
        'Add each, or give a third argument for all other states.',
    );
  }
  const last = fallback ?? (isComplete ? arms.pop()!.body : () => {});
  const cases = arms.map(({ values, body }) => ({ values, body: draft.arm(() => isAmong(expression, values), body) }));
  const named = cases.flatMap(({ values }) => values);
  const otherwise = draft.arm(() => not(isAmong(expression, named)), last);
  draft.add({ kind: 'match', subject: expression, cases, otherwise, enumeration });
}
