import { OUT } from '../ports.js';
import type { Condition, Expression, Source, Variable } from '../../sequencer/expression.js';
import { ARGUMENT, type Program, type Routine } from '../../sequencer/program.js';
import type { Traffic } from './traffic.js';

/** Output goes to the serial port and to the screen alike. */
export interface Printing {
  readonly character: Routine;
  /** These three take an address, and print up to a zero, up to a comma, and while there are letters. */
  readonly text: Routine;
  readonly phrase: Routine;
  readonly word: Routine;
  /** From 1 to 9999. */
  readonly number: Routine;
  /** A number of hundredths, from 100 up. A whole number has no decimals. */
  hundredths(value: Source): void;
  /** Ends the line, unless it is empty. */
  readonly freshLine: Routine;
  /** While it is set, the serial port gets nothing. */
  readonly screenOnly: Variable;
  say(text: string): void;
}

function numbers(p: Program, character: Routine): Pick<Printing, 'number' | 'hundredths'> {
  const [rest, power, digit, begun] = [p.variable(), p.variable(), p.variable(), p.variable()];
  const place = p.routine(() => {
    p.set(power, ARGUMENT);
    p.set(digit, '0');
    p.while(rest.ge(power), () => {
      p.set(rest, rest.sub(power));
      p.set([digit, begun], digit.add(1));
    });
    p.when(begun.ne(0), () => character(digit));
  });
  const begin = (value: Source, ...powers: number[]): void => {
    p.set(rest, value);
    p.set(begun, 0);
    powers.forEach((each) => place(each));
  };
  return {
    number: p.routine(() => begin(ARGUMENT, 1000, 100, 10, 1)),
    hundredths: (value) => {
      begin(value, 10_000, 1000, 100);
      p.when(rest.ne(0), () => {
        character('.');
        place(10);
        place(1);
      });
    },
  };
}

export function printing(p: Program, { serve }: Traffic): Printing {
  const [last, pointer, screenOnly] = [p.variable('\n'.charCodeAt(0)), p.variable(), p.variable()];

  const character = p.routine(() => {
    p.set(last, ARGUMENT);
    p.write(OUT.screen);
    p.when(screenOnly.eq(0), () => p.write(OUT.serial, last));
    serve();
  });
  const printWhile = (goesOn: (next: Expression) => Condition): Routine =>
    p.routine(() => {
      p.set(pointer, ARGUMENT);
      p.while(goesOn(pointer.byte()), () => {
        character(pointer.byte());
        p.increment(pointer);
      });
    });
  const text = printWhile((next) => next.ne(0));
  const say = (words: string): void => text(p.text(words));

  return {
    character,
    text,
    phrase: printWhile((next) => next.ne(',')),
    word: printWhile((next) => next.ge('A')),
    ...numbers(p, character),
    freshLine: p.routine(() => p.when(last.ne('\n'), () => say('\r\n'))),
    screenOnly,
    say,
  };
}
