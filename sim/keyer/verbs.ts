import { keyingOf, morseProblem } from '../../src/radio/keyer/morse.js';
import { isButtonSpeed } from '../../src/radio/keyer/speed.js';
import { seconds, type Duration } from '../../src/language/hdl/index.js';
import { ESCAPE } from '../../src/radio/shared/ascii.js';
import { InputError } from '../../src/support/errors.js';
import { foldText } from '../../src/radio/shared/fold-text.js';
import { matchName } from '../../src/support/loose-key.js';
import { listOf } from '../../src/support/nearest.js';
import { expected, type Action, type Verbs, type Warn } from '../script.js';
import type { Operator } from './operator.js';

const KEYS = ['dit', 'dah', 'straight'];
const BUTTONS = ['start', 'prog', 'stop', 'faster', 'slower', 'next_group', 'tune'];
const SWITCHES = ['recirc', 'dis', 'swap', 'auto_space', 'stop_after_space'];
export const KEYER_CONTACTS: readonly string[] = [...KEYS, ...BUTTONS, ...SWITCHES];

const TIME = /^(\d+(?:[.,]\d+)?|[.,]\d+)\s*(ms|s|dots?)$/i;
const A_TIME = 'a time such as 80ms, 1.5s or 3 dots';
const MOST_SECONDS = 3600;
const MOST_DOTS = 10_000;

/** A time in dots is as long as the speed makes it when its line is reached. */
function timeIn(words: string, what: string = A_TIME): (operator: Operator) => Duration {
  const [, number, unit] = TIME.exec(words.toLowerCase()) ?? [];
  if (!number) throw expected(what, words);
  if (/^[1-9]\d{0,2},\d{3}$/.test(number)) {
    const readings = ['.', ''].map((comma) => Number(number.replace(',', comma)));
    throw new InputError(`"${number}" may mean ${readings.join(' or ')}. Write one of those.`);
  }
  const amount = Number(number.replace(',', '.')) / (unit === 'ms' ? 1000 : 1);
  const inDots = unit.startsWith('dot');
  if (amount > (inDots ? MOST_DOTS : MOST_SECONDS)) {
    throw expected(`a time of up to ${MOST_SECONDS} s or ${MOST_DOTS} dots`, words);
  }
  return (operator) => (inDots ? operator.dots(amount) : seconds(amount));
}

function contactsIn(words: string, known: readonly string[]): string[] {
  return words.split(/\s+/).map((word) => {
    const contact = matchName(word, known) ?? matchName(word.replace(/_n$/i, ''), known);
    if (!contact) throw expected(listOf(known), word);
    return contact;
  });
}

export function warnOfSkipped(operator: Operator, text: string, warn: Warn): void {
  const { code, skipped } = operator.unsendable(text);
  if (skipped.length > 0)
    warn(`Skipped for want of ${code}: ${[...new Set(skipped)].map((each) => JSON.stringify(each)).join(' ')}`);
}

function atOnce(act: (operator: Operator) => void): Action<Operator> {
  return function* (operator) {
    act(operator);
    yield* [];
  };
}

/** The verbs of a script, for a design whose pins have these contacts. */
export function keyerVerbs(known: readonly string[] = KEYER_CONTACTS): Verbs<Operator> {
  return {
    press(rest) {
      const timeAt = rest.search(/(?<=\s)[-+.,\d]/);
      const contacts = contactsIn(timeAt < 0 ? rest : rest.slice(0, timeAt).trimEnd(), known);
      if (timeAt < 0) return (operator) => operator.tap(...contacts);
      const time = timeIn(rest.slice(timeAt));
      return (operator) => operator.hold(time(operator), ...contacts);
    },
    close(rest) {
      const contacts = contactsIn(rest, known);
      return atOnce((operator) => operator.close(...contacts));
    },
    open(rest) {
      const contacts = contactsIn(rest, known);
      return atOnce((operator) => operator.open(...contacts));
    },
    wait(rest) {
      if (rest.toLowerCase() === 'done') return (operator) => operator.finish();
      const time = timeIn(rest, `${A_TIME}, or done`);
      return function* (operator) {
        yield time(operator);
      };
    },
    paddle(rest) {
      const problem = morseProblem('The text', rest);
      if (problem) throw new InputError(problem);
      if (keyingOf(rest).length === 0) throw expected('text to send', rest);
      return (operator) => operator.paddle(rest);
    },
    speed(rest) {
      const wpm = Number(/^(\d+)\s*(?:wpm)?$/i.exec(rest)?.[1]);
      if (!isButtonSpeed(wpm)) throw expected('a speed from 5 to 50 WPM, or a multiple of 10 up to 400', rest);
      return (operator) => operator.setSpeed(wpm);
    },
    type(rest, warn) {
      if (rest === '') throw expected('text to type', rest);
      const text = foldText(rest);
      return (operator) => {
        warnOfSkipped(operator, text, warn);
        return operator.terminal.send(`${text}\r`);
      };
    },
    escape(rest) {
      if (rest !== '') throw expected('nothing after escape', rest);
      return (operator) => operator.terminal.sendAtOnce(ESCAPE);
    },
  };
}
