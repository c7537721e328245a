import type { Label } from '../../sequencer/assembler.js';
import { all, any, type Variable } from '../../sequencer/expression.js';
import { ARGUMENT, type Program, type Routine } from '../../sequencer/program.js';

/** Ten times this is the most that comparisons can take. */
const TOO_LARGE_TO_GROW = 3000;

/** Reads the command line at `cursor`. Each routine leaves `cursor` at the next thing that is no space. */
export interface Parser {
  readonly cursor: Variable;
  /** The last number. */
  readonly value: Variable;
  readonly skipSpaces: Routine;
  /** Gives 1, and moves on, if the next word is the one at the given address. An `=` may follow it. */
  readonly accept: Routine;
  /** Takes the address of `A/B/C,` and gives the place in it of the word which the line ends with. */
  readonly choice: Routine;
  /** A whole number, which has to be a word by itself. `digits` takes whatever follows. */
  readonly number: Routine;
  readonly digits: Routine;
  /** A number with up to two decimals, after a point or a comma. */
  readonly hundredths: Routine;
  readonly expectEnd: Routine;
  /** Multiplies `value`. */
  readonly timesTen: Routine;
}

/** What does not parse jumps to `misused`. */
export function parser(p: Program, misused: Label): Parser {
  const [cursor, value, twice] = [p.variable(), p.variable(), p.variable()];
  const [pattern, probe, next, option] = [p.variable(), p.variable(), p.variable(), p.variable()];

  const skipSpaces = p.routine(() => p.while(cursor.byte().eq(' '), () => p.increment(cursor)));
  const expectEnd = p.routine(() => p.goTo(misused, cursor.byte().ne(0)));

  const accept = p.routine(() => {
    p.set(pattern, ARGUMENT);
    p.set(probe, cursor);
    p.while(pattern.byte().ge('?'), () => {
      p.set(next, probe.byte());
      p.when(pattern.byte().ne(next), () => p.return(0));
      p.increment(pattern);
      p.increment(probe);
    });
    p.set(next, probe.byte());
    p.when(all(next.ne(0), next.ne(' '), next.ne('=')), () => p.return(0));
    p.set(cursor, probe);
    skipSpaces();
    p.when(cursor.byte().eq('='), () => p.increment(cursor));
    skipSpaces();
    return 1;
  });
  const choice = p.routine(() => {
    p.set(option, ARGUMENT);
    p.set(value, 0);
    p.while(accept.result(option).eq(0), () => {
      p.while(option.byte().ge('A'), () => p.increment(option));
      p.goTo(misused, option.byte().ne('/'));
      p.increment(option);
      p.increment(value);
    });
    expectEnd();
    return value;
  });

  const timesTen = p.routine(() => {
    p.goTo(misused, value.ge(TOO_LARGE_TO_GROW));
    p.set(twice, value.add(value));
    p.set(value, twice.add(twice).add(twice).add(twice).add(twice));
  });
  const digit = p.routine(() => {
    p.set(next, cursor.byte().sub('0'));
    p.when(any(next.lt(0), next.ge(10)), () => p.return(0));
    timesTen();
    p.set(value, value.add(next));
    p.increment(cursor);
    return 1;
  });
  const digits = p.routine(() => {
    p.set(value, 0);
    p.goTo(misused, digit.result().eq(0));
    p.while(digit.result().ne(0), () => {});
  });
  const number = p.routine(() => {
    digits();
    p.goTo(misused, all(cursor.byte().ne(0), cursor.byte().ne(' ')));
    skipSpaces();
  });
  const hundredths = p.routine(() => {
    digits();
    p.when(any(cursor.byte().eq('.'), cursor.byte().eq(',')), () => p.increment(cursor));
    for (let place = 0; place < 2; place++) p.when(digit.result().eq(0), () => timesTen());
    skipSpaces();
  });
  return { cursor, value, skipSpaces, accept, choice, number, digits, hundredths, expectEnd, timesTen };
}
