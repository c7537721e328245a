import { DesignError } from '../netlist/design-error.js';
import { wrapTo } from '../netlist/evaluate.js';
import type { Expression, Spelling } from '../netlist/expression.js';
import { onesIn } from '../netlist/nodes.js';
import { listOf } from '../../support/nearest.js';
import type { Draft } from './draft.js';
import { rawIn } from './numbers.js';
import { bitwise, compare, literal, LOW, not } from './operators.js';
import { hasDigitForEachBit, isCoveredBy, looksLikePattern, matches, patternFor, type Pattern } from './patterns.js';
import { isBelow, isSurelyBelow, strictCountOf } from './ranges.js';
import { boundsOf, describeNumber, intendedBoundsOf } from './shape.js';
import { isTerm, nameOf, storedIn, toTerm, type Term } from './term.js';
import { fromExpression } from './value.js';
import { addWhen, type WhenChain } from './when.js';

type Body = () => void;

/** Cases as a list, for several values with one body, or for cases made in a loop. */
export type CaseList<Key> = readonly (readonly [values: Key | readonly Key[], body: Body])[];

interface Key extends Pattern {
  readonly written: string;
  readonly spelling?: Spelling;
}

interface Arm {
  readonly keys: readonly Key[];
  readonly body: Body;
}

/** JavaScript turns every key of an object into text, so `10` and `'10'` are one. It is a number if that fits. */
function meaningOf(key: string, subject: Term): string | number | bigint {
  const { shape } = subject;
  if (shape.enumeration) return key;
  if (key === 'default') throw new DesignError('The case for all other values is the third argument of m.match().');
  const number = key.trim() === '' ? NaN : Number(key);
  const isBinary = looksLikePattern(key) && hasDigitForEachBit(key, shape.width);
  const [least, greatest] = boundsOf(shape);
  const fits = String(number) === key && number >= least && number <= greatest;
  const isUnclear = looksLikePattern(key) && /^0./.test(key) && number > 1;
  if (Number.isNaN(number) || (isBinary && !fits) || isUnclear) return key;
  return /^-?\d{16,}$/.test(key) ? BigInt(key) : number;
}

function keyFor(given: unknown, subject: Term): Key {
  const { shape } = subject;
  if (typeof given === 'string' && !shape.enumeration) {
    return { ...patternFor(subject, given), written: `'${given}'`, spelling: { radix: 2 } };
  }
  const code = storedIn(shape, given, nameOf(subject));
  if (code.op !== 'constant')
    throw new DesignError('A case is a constant. To compare two signals, use m.when() and .eq().');
  const written = shape.enumeration?.members[Number(code.value)] ?? describeNumber(code.value, shape.fraction);
  return { mask: onesIn(shape.width), bits: BigInt.asUintN(shape.width, code.value), written, spelling: code.spelling };
}

function armsOf(cases: object, subject: Term): Arm[] {
  const isList = Array.isArray(cases);
  if (typeof cases !== 'object' || cases === null || isTerm(cases) || (isList && !cases.every(Array.isArray))) {
    throw new DesignError('The cases are an object such as { 0: () => …, 1: () => … }, or a list of [values, body].');
  }
  const listed: [unknown, Body][] = isList
    ? cases
    : Object.entries(cases).map(([key, body]) => [meaningOf(key, subject), body]);
  const arms = listed.map(([keys, body]) => ({ keys: [keys].flat().map((key) => keyFor(key, subject)), body }));
  return arms.filter(({ keys }) => keys.length > 0);
}

function isAmong(subject: Expression, values: readonly bigint[]): Expression {
  return values.reduce((found, value) => bitwise('or', found, compare('eq', subject, literal(value))), LOW);
}

/** With wildcards, the first case that fits applies. */
function addPatternMatch(draft: Draft, subject: Term, arms: Arm[], fallback?: Body): void {
  const keys = arms.flatMap((arm) => arm.keys);
  const hidden = keys.find((key, index) => isCoveredBy(key, keys.slice(0, index)));
  if (hidden) {
    throw new DesignError(
      `In the match on ${nameOf(subject)}, earlier cases take all that ${hidden.written} would. Move it up, or remove it.`,
    );
  }
  const last =
    fallback ?? (arms.length > 1 && isCoveredBy({ mask: 0n, bits: 0n }, keys) ? arms.pop()!.body : undefined);
  const chain = arms.reduce<WhenChain | undefined>((before, arm) => {
    const applies = fromExpression(
      arm.keys.reduce((found, key) => bitwise('or', found, matches(subject.expression, key)), LOW),
    );
    return before ? before.elseWhen(applies, arm.body) : addWhen(draft, applies, arm.body);
  }, undefined);
  if (last) chain!.otherwise(last);
}

/** The last case of a complete match takes the unused codes too, so simulation makes sure that none comes. */
function refuseStrayCodes(draft: Draft, subject: Term): void {
  const count = strictCountOf(subject.shape);
  if (isSurelyBelow(count, subject.expression)) return;
  const problem = (code: bigint): string =>
    `No case is for the code ${code}, which ${nameOf(subject)} holds. Give a last argument for all other codes.`;
  draft.imply(isBelow(count!, subject.expression), { shown: subject.expression, problem });
}

export function addMatch(draft: Draft, value: unknown, given: object, fallback?: Body): void {
  const subject = toTerm(value);
  const { expression, shape } = subject;
  const { enumeration } = shape;
  const listed = armsOf(given, subject);
  if (listed.some(({ keys }) => keys.some(({ mask }) => mask !== onesIn(shape.width)))) {
    return addPatternMatch(draft, subject, listed, fallback);
  }
  const covered = new Map<bigint, Spelling | undefined>();
  const cover = ({ bits, written, spelling }: Key): bigint => {
    const code = storedValue(wrapTo(shape, bits), subject);
    if (covered.has(code)) throw new DesignError(`The match on ${nameOf(subject)} has ${written} twice. Remove one.`);
    covered.set(code, spelling);
    return code;
  };
  // Sorted, so that the order in which the author lists the cases changes no Verilog.
  const ascending = (a: bigint, b: bigint): number => (a < b ? -1 : 1);
  const arms = listed
    .map(({ keys, body }) => ({ values: keys.map(cover).sort(ascending), body }))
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
  if (isComplete && !fallback) refuseStrayCodes(draft, subject);
  const last = fallback ?? (isComplete ? arms.pop()!.body : () => {});
  const cases = arms.map(({ values, body }) => ({ values, body: draft.arm(() => isAmong(expression, values), body) }));
  const named = cases.flatMap(({ values }) => values);
  const otherwise = draft.arm(() => not(isAmong(expression, named)), last);
  draft.add({ kind: 'match', subject: expression, cases, otherwise, enumeration, spellings: covered });
}

/** A pattern can spell a code that a range does not hold. */
function storedValue(raw: bigint, subject: Term): bigint {
  return rawIn(subject.shape, { raw, fraction: subject.shape.fraction }, nameOf(subject));
}
