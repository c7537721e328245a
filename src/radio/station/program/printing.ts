import { all, type Condition, type Expression, type Variable } from '../../sequencer/expression.js';
import { ARGUMENT, type Routine } from '../../sequencer/program.js';
import { OUT } from '../ports.js';
import type { Background } from './background/serving.js';
import { screen, type Screen } from './screen.js';

const POWERS = [10_000, 1000, 100, 10, 1];

/** Output goes to the terminal and to the screen alike. */
export interface Printing {
  readonly screen: Screen;
  readonly character: Routine;
  /** These three take an address, and print up to a zero, up to a comma, and while there are letters. */
  readonly text: Routine;
  readonly phrase: Routine;
  readonly word: Routine;
  readonly number: Routine;
  /** A number of hundredths. A whole number has no decimals. */
  readonly hundredths: Routine;
  /** Spells a number with five digits, and gives the address of the first that counts, or `least` if that is lower. */
  readonly spell: Routine & { readonly least: Variable; readonly end: number };
  /** Ends the line, unless it is empty. */
  readonly freshLine: Routine;
  /** While it is set, the terminal gets nothing. */
  readonly screenOnly: Variable;
  /** To the terminal alone. */
  readonly aside: Routine;
  /** The last character, and whether the terminal has since been given a line of its own. */
  readonly last: Variable;
  readonly isAside: Variable;
  say(text: string): void;
}

function speller({ p }: Background): Printing['spell'] {
  const digits = p.buffer(POWERS.length + 1);
  const { rest, power, pointer, least } = p.variables('rest', 'power', 'pointer', 'least');
  const place = p.routine(() => {
    p.set(power, ARGUMENT);
    p.setByte(pointer, '0');
    p.while(rest.ge(power), () => {
      p.set(rest, ARGUMENT);
      p.setByte(pointer, pointer.byte().add(1));
    });
    p.increment(pointer);
  });
  const spell = p.routine(() => {
    p.set(rest, ARGUMENT);
    p.set(pointer, digits);
    POWERS.forEach((each) => place(each));
    p.setByte(pointer, 0);
    p.set(pointer, digits);
    p.while(all(pointer.ne(least), pointer.byte().eq('0')), () => p.increment(pointer));
    return pointer;
  });
  return Object.assign(spell, { least, end: digits + POWERS.length });
}

export function printing(core: Background): Printing {
  const { p, serve, values } = core;
  const last = p.variable('\n'.charCodeAt(0));
  const { pointer, screenOnly, isAside } = p.variables('pointer', 'screenOnly', 'isAside');
  const monitor = screen(core);

  const aside = p.routine(() => {
    if (!values.hasHost) p.write(OUT.serial);
    serve();
  });
  const character = p.routine(() => {
    p.set(last, ARGUMENT);
    p.write(OUT.shown);
    monitor.show();
    if (values.hasHost) return serve();
    p.when(screenOnly.ne(0), () => p.return());
    p.when(all(isAside.ne(0), last.ne('\r')), () => [...'\r\n'].forEach((each) => aside(each)));
    p.set(isAside, 0);
    aside(last);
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

  const spell = speller(core);
  const number = p.routine(() => {
    p.set(pointer, ARGUMENT);
    p.set(spell.least, spell.end - 1);
    text(spell.result(pointer));
  });
  const hundredths = p.routine(() => {
    p.set(pointer, ARGUMENT);
    p.set(spell.least, spell.end - 3);
    p.set(pointer, spell.result(pointer));
    p.while(pointer.ne(spell.end - 2), () => {
      character(pointer.byte());
      p.increment(pointer);
    });
    p.set(spell.least, spell.end - 1);
    p.when(all(pointer.byte().eq('0'), spell.least.byte().eq('0')), () => p.return());
    character('.');
    text(pointer);
  });

  return {
    screen: monitor,
    character,
    text,
    phrase: printWhile((next) => next.ne(',')),
    word: printWhile((next) => next.ge('A')),
    number,
    hundredths,
    spell,
    freshLine: p.routine(() => p.when(last.ne('\n'), () => say('\r\n'))),
    screenOnly,
    aside,
    last,
    isAside,
    say,
  };
}
