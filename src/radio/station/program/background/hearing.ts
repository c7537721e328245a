// Text on its way to the screen: what was received, what has gone out, and what was keyed by hand.
import { MORSE } from '../../../keyer/morse.js';
import { all, not, read, type Variable } from '../../../sequencer/expression.js';
import { ARGUMENT } from '../../../sequencer/program.js';
import { IN, MORSE_HEARD, OWN_TEXT } from '../../ports.js';
import type { CallWatch } from './call-watch.js';
import type { MorseLengths } from './morse-lengths.js';
import type { State } from './state.js';

const CODES = 128;
const UNKNOWN = '*';

/** A 1 and then the elements, with 1 for a dash. */
const codeOf = (elements: string): number => parseInt(`1${elements.replaceAll('.', '0').replaceAll('-', '1')}`, 2);
const NO_ELEMENTS = codeOf('');

function characterTable(): number[] {
  const characters = new Map([...MORSE].map(([character, elements]) => [codeOf(elements), character]));
  characters.set(NO_ELEMENTS, ' ').set(codeOf('...-.-'), '>');
  return Array.from({ length: CODES }, (_, each) => (characters.get(each) ?? UNKNOWN).charCodeAt(0));
}

export interface Hearing {
  takeHeard(): void;
  /** Times the key while the hand or the memory has it. `read` adds what else to do with each character. */
  readHand(read?: (character: Variable) => void): void;
}

export function hearing(state: State, lengths: MorseLengths, calls: CallWatch): Hearing {
  const { p, heard, sees, timers, paddling } = state;
  const { code, direction, character, isDown } = p.variables('code', 'direction', 'character', 'isDown');
  const elements = p.variable(NO_ELEMENTS);
  const table = p.bytes(characterTable());

  const push = p.routine(() => {
    p.set(character, ARGUMENT.add(direction));
    heard.push();
    calls.note(character);
  });
  const pushMorse = p.routine(() => {
    p.set(code, ARGUMENT.and(CODES - 1).add(table));
    p.set(code, code.byte());
    p.when(ARGUMENT.eq('>'), () => [...'<SK'].forEach((each) => push(each)));
    push(code);
  });

  const takeHeard = (): void => {
    p.set(direction, 0);
    if (!state.values.hasBand) return push(read(IN.heard));
    p.set(code, read(IN.heard));
    p.when(
      code.has(MORSE_HEARD),
      () => pushMorse(code),
      () => push(code),
    );
  };

  const whileUp = (told?: (character: Variable) => void): void => {
    p.when(isDown.ne(0), () => {
      p.set(isDown, 0);
      p.set(elements, elements.add(elements));
      p.when(timers.hand.eq(0), () => p.increment(elements));
      p.when(elements.ge(CODES), () => p.set(elements, CODES - 1));
      p.set(timers.hand, lengths.longSpace);
    });
    p.when(all(paddling.ne(0), timers.hand.eq(0)), () => {
      p.set(paddling, elements.sub(NO_ELEMENTS));
      p.set(direction, OWN_TEXT);
      pushMorse(elements);
      told?.(code);
      p.set(elements, NO_ELEMENTS);
      p.set(timers.hand, lengths.dot.add(lengths.dot).add(lengths.dot));
    });
  };
  const readHand = (told?: (character: Variable) => void): void =>
    p.when(
      all(sees('key'), not(sees('from_text')), state.tuning.add(timers.tune).eq(0)),
      () =>
        p.when(isDown.eq(0), () => {
          p.set([isDown, paddling, timers.hand], lengths.longMark);
        }),
      () => whileUp(told),
    );
  return { takeHeard, readHand };
}
