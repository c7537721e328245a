import { MORSE } from '../../keyer/morse.js';
import type { Variable } from '../../sequencer/expression.js';
import { ARGUMENT, type Program, type Routine } from '../../sequencer/program.js';

const CODES = 128;
const UNKNOWN = '*';

/** A 1 and then the elements, with 1 for a dash. */
const codeOf = (elements: string): number => parseInt(`1${elements.replaceAll('.', '0').replaceAll('-', '1')}`, 2);

/** Puts the character whose Morse code is in `code` through `push`. */
export function pushMorse(p: Program, code: Variable, push: Routine): void {
  const characters = new Map([...MORSE].map(([character, elements]) => [codeOf(elements), character]));
  characters.set(codeOf(''), ' ').set(codeOf('...-.-'), '>');
  const table = p.buffer(CODES, Array.from({ length: CODES }, (_, each) => characters.get(each) ?? UNKNOWN).join(''));
  p.set(code, code.and(CODES - 1).add(table));
  p.set(code, code.byte());
  p.when(ARGUMENT.eq('>'), () => [...'<SK'].forEach((each) => push(each)));
  push(code);
}
