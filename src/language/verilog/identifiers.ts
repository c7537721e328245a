import { sha256 } from '@noble/hashes/sha2';
import { bytesToHex } from '@noble/hashes/utils';
import { KEYWORDS } from './keywords.js';

/** Leaves room for a suffix, in a file name and under the length at which Verilator shortens names. */
const LONGEST_NAME = 100;
/** No vowels, so that a tag spells no word. */
const TAG_LETTERS = 'bcdfghjkmnpqrstv';
const TAG_LENGTH = 4;
/** Letters that Unicode does not split into a plain letter and an accent. */
const LATIN: Readonly<Record<string, string>> = { ß: 'ss', æ: 'ae', Æ: 'AE', ø: 'o', Ø: 'O', ł: 'l', Ł: 'L' };

export function digestOf(text: string): string {
  // UTF-16, since UTF-8 would make all broken surrogate pairs alike.
  const bytes = new Uint8Array(2 * text.length);
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    bytes[2 * index] = unit;
    bytes[2 * index + 1] = unit >> 8;
  }
  return bytesToHex(sha256(bytes));
}

function tagOf(text: string): string {
  return digestOf(text)
    .slice(0, TAG_LENGTH)
    .replace(/./g, (digit) => TAG_LETTERS[parseInt(digit, 16)]);
}

/** Accents are dropped, other letters outside ASCII are spelled as code points, and the rest becomes `_`. */
export function spell(name: string): string {
  const word = name
    .normalize('NFKD')
    .replace(/\p{Mark}/gu, '')
    .replace(/(?!\w)[\p{Letter}\p{Number}]/gu, (letter) => LATIN[letter] ?? `u${letter.codePointAt(0)!.toString(16)}`)
    .replace(/\W+/g, '_')
    .slice(0, LONGEST_NAME);
  return /^[A-Za-z_]/.test(word) ? word : `_${word}`;
}

/** A name that Verilog and SystemVerilog both take. One that is safe already stays as it is. */
export function safeIdentifier(name: string): string {
  const word = spell(name);
  return KEYWORDS.has(word) ? `${word}_` : word;
}

/** Something that needs a name in a scope. */
export interface Claim {
  readonly wanted: string;
  /** Tried before a tag, if `wanted` is taken. */
  readonly secondChoice?: string;
  /** Sets it apart from every other claim in the scope, and depends on no order or position. */
  readonly identity: string;
  /** Where claims collide, the lowest rank keeps the name. */
  readonly rank: number;
}

export interface Scope {
  readonly isReserved: (name: string) => boolean;
  readonly ignoreCase?: boolean;
}

export function compareText(left: string, right: string): number {
  return left < right ? -1 : Number(left > right);
}

/**
 * Gives each claim a safe name of its own. A name changes only if it is unsafe or collides, and the loser of a
 * collision takes its second choice or a tag from its own identity, so other names coming and going never rename it.
 */
export function settleClaims<Owner>(claims: ReadonlyMap<Owner, Claim>, scope: Scope): Map<Owner, string> {
  const keyOf = (name: string): string => (scope.ignoreCase ? name.toLowerCase() : name);
  const entries = [...claims].map(([owner, claim]) => {
    const safe = safeIdentifier(claim.wanted);
    const name = scope.isReserved(safe) ? `${safe}_` : safe;
    return { ...claim, owner, name, altered: Number(name !== claim.wanted) };
  });
  entries.sort((a, b) => a.rank - b.rank || a.altered - b.altered || compareText(a.identity, b.identity));

  const names = new Map<Owner, string>();
  const taken = new Set<string>();
  const grant = (owner: Owner, name: string): boolean => {
    if (taken.has(keyOf(name)) || scope.isReserved(name)) return false;
    taken.add(keyOf(name));
    names.set(owner, name);
    return true;
  };
  const losers = entries
    .filter(({ owner, name }) => !grant(owner, name))
    .filter(({ owner, secondChoice }) => secondChoice === undefined || !grant(owner, safeIdentifier(secondChoice)));
  for (const { owner, name, identity } of losers) {
    let tagged = name.replace(/_$/, '');
    do tagged += `_${tagOf(identity)}`;
    while (!grant(owner, tagged));
  }
  return names;
}
