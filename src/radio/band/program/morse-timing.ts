// From the lengths of marks and gaps to characters. Each length is tried against every speed, and is read only some
// elements later, by the speed that fits best by then. So the first character of a call is right too.
import type { Label } from '../../sequencer/assembler.js';
import { any, type Variable } from '../../sequencer/expression.js';
import { ARGUMENT, type Program, type Routine } from '../../sequencer/program.js';
import { MORSE_TURN_HZ, OUT } from '../ports.js';
import type { Measuring } from './measuring.js';

export const SPEEDS = 22;
const SLOWEST_WPM = 7.5;
const SPEED_RATIO = 1.1;
/** Lengths are compared in these parts of a dot. */
const DOT = 64;
const LONG_FROM = 1.85 * DOT;
const WORD_FROM = 4.7 * DOT;
/** What a length costs that fits nothing, and one that may be a pause. */
const MISFIT = { most: 0.55 * DOT, pause: 0.25 * DOT };
const KEPT = 16;
const READ_BEHIND = 11;
const LONGEST_CODE = 128;

/** Turns a length in turns into parts of a dot. */
const factorAt = (wpm: number): number => Math.round((1024 * DOT * wpm) / 1.2 / MORSE_TURN_HZ / 4);

export interface Timing {
  /** The factor for the speed that fits best. It grows with the speed. */
  readonly speed: Variable;
  /** Takes the length of a mark or gap that has ended, in turns. They alternate, and a mark comes first. */
  readonly take: Routine;
  /** Takes the length of the gap so far. Gives 1 if that ends the word, which has then been printed. */
  readonly endsWord: Routine;
  start(): void;
}

export const FACTOR_AT_20_WPM = factorAt(20);

export function morseTiming(p: Program, { pointer, averaged, share, size }: Measuring, misfits: Label): Timing {
  const kept = p.array(KEPT);
  const [speed, taken, read, code, length, factor, dots, misfit, least] = Array.from({ length: 9 }, () => p.variable());
  const inDots = (turns: typeof ARGUMENT, by: Variable) => turns.times(4).times(by);
  const pointAt = (count: Variable): void => p.set(pointer, count.and(KEPT - 1).add(kept));

  const readOne = p.routine(() => {
    pointAt(read);
    p.set(dots, inDots(pointer.word(), speed));
    p.increment(read);
    p.when(read.has(1), () => {
      p.when(code.eq(0), () => p.return());
      p.set(code, code.add(code));
      p.when(dots.ge(Math.round(LONG_FROM)), () => p.increment(code));
      p.when(code.ge(LONGEST_CODE), () => p.set(code, 0));
      p.return();
    });
    p.when(dots.lt(Math.round(LONG_FROM)), () => p.return());
    p.write(OUT.morse, code);
    p.set(code, 1);
    p.when(dots.ge(Math.round(WORD_FROM)), () => p.write(OUT.morse, code));
  });

  const misfitOf = (): void => {
    p.set(dots, inDots(length, factor));
    p.set(misfit, size.result(dots.sub(DOT)));
    p.when(dots.ge(Math.round(1.6 * DOT)), () =>
      p.set(misfit, size.result(dots.times(0.4).sub(Math.round(0.4 * 3 * DOT)))),
    );
    p.when(misfit.ge(Math.round(MISFIT.most)), () => p.set(misfit, Math.round(MISFIT.most)));
    p.when(
      any(taken.has(1), dots.lt(4 * DOT)),
      () => {},
      () => p.set(misfit, MISFIT.pause),
    );
  };
  const take = p.routine(() => {
    p.set(length, ARGUMENT);
    pointAt(taken);
    p.setWord(pointer, length);
    p.increment(taken);
    p.set(pointer, misfits);
    p.set(share, 1024 / 16);
    p.set(factor, factorAt(SLOWEST_WPM));
    p.set(least, 0x7ff);
    p.while(pointer.sub(SPEEDS).ne(misfits), () => {
      misfitOf();
      p.set(misfit, averaged.result(misfit.times(7.9).times(4)));
      p.when(misfit.lt(least), () => {
        p.set(least, misfit);
        p.set(speed, factor);
      });
      p.set(factor, factor.times(SPEED_RATIO));
    });
    p.when(taken.sub(read).ge(READ_BEHIND), () => readOne());
  });
  const endsWord = p.routine(() => {
    p.set(length, ARGUMENT);
    p.when(any(inDots(length, speed).lt(10 * DOT), length.lt(Math.round(0.6 * MORSE_TURN_HZ))), () => p.return(0));
    take(length);
    p.while(taken.ne(read), () => readOne());
    return 1;
  });
  const start = (): void => {
    p.set([taken, read], 0);
    p.set(code, 1);
    p.set(speed, FACTOR_AT_20_WPM);
  };
  return { speed, take, endsWord, start };
}
