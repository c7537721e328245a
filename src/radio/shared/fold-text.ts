import { withPlainZeros } from './call-sign.js';

const MOST_STAND_INS_TO_NAME = 20;

/** Characters that Unicode does not take apart into ASCII, listed under what stands in for them. */
const STAND_INS: readonly (readonly [plain: string, characters: string])[] = [
  ["'", '‘’‚‛′‹›´ʼ'],
  ['"', '“”„‟″«»'],
  ['-', '‐‑‒–—―−•'],
  ['/', '⁄∕÷'],
  ['.', '·'],
  ['x', '×'],
  ['0', '∅⌀'],
  ['\n', '\u0085\u2028\u2029'],
  ['ss', 'ß'],
  ['SS', 'ẞ'],
  ['ae', 'æ'],
  ['AE', 'Æ'],
  ['oe', 'œ'],
  ['OE', 'Œ'],
  ['th', 'þ'],
  ['TH', 'Þ'],
  ['o', 'ø'],
  ['O', 'Ø'],
  ['d', 'đð'],
  ['D', 'ĐÐ'],
  ['h', 'ħ'],
  ['H', 'Ħ'],
  ['l', 'ł'],
  ['L', 'Ł'],
  ['i', 'ı'],
  ['u', 'µ'],
];

const PLAIN = new Map(STAND_INS.flatMap(([plain, characters]) => [...characters].map((each) => [each, plain])));
/** Accents, and invisible characters such as the soft hyphen and the byte-order mark. */
const UNSEEN = /[\p{Mn}\p{Me}\p{Cf}]/gu;
const NOT_ASCII = /\P{ASCII}/gu;

const standIn = (character: string): string => PLAIN.get(character) ?? character;

function foldCharacter(character: string): string {
  const folded = standIn(character).normalize('NFKD').replace(UNSEEN, '').replace(NOT_ASCII, standIn);
  if (folded.search(NOT_ASCII) >= 0) return character;
  // Without the space, 1½ would read as eleven halves.
  return /^\d+\//.test(folded) ? ` ${folded}` : folded;
}

/**
 * Drops accents and turns typographic signs into ASCII, and notes each change in `standIns`. A character with no plain
 * form stays, for the caller to report.
 */
export function foldText(text: string, standIns?: Set<string>): string {
  return withPlainZeros(text.normalize('NFC')).replace(NOT_ASCII, (character) => {
    const folded = foldCharacter(character);
    const isSeen = folded !== character && /[\p{L}\p{N}\p{P}\p{S}]/u.test(character);
    if (isSeen && standIns && standIns.size < MOST_STAND_INS_TO_NAME) standIns.add(`${folded.trim()} for ${character}`);
    return folded;
  });
}

/** "O for Ø, AE for Æ". */
export function describeStandIns(standIns: ReadonlySet<string>): string {
  return [...standIns].join(', ');
}

/** A sentence for each of these settings whose text goes out with other characters than it has. */
export function standInNotes<Name extends string>(
  settings: Readonly<Record<Name, string>>,
  names: readonly Name[],
): string[] {
  return names.flatMap((name) => {
    const standIns = new Set<string>();
    foldText(settings[name], standIns);
    return standIns.size > 0 ? [`${name} is sent with ${describeStandIns(standIns)}.`] : [];
  });
}
