import { read, type Source, type Variable } from '../../sequencer/expression.js';
import { ARGUMENT, type Program, type Routine } from '../../sequencer/program.js';
import { IN, OUT } from '../ports.js';

/** The greater and the lesser of two sums, in these shares, are within 4% of their hypotenuse. */
const SHARES = { greater: 0.96, lesser: 0.4 };

/** What every mode works with. */
export interface Measuring {
  /** The sample that the present turn ends at. */
  readonly now: Variable;
  /** The three that the controller sets. Outside RTTY, `mark` is the tone. */
  readonly pace: Variable;
  readonly mark: Variable;
  readonly space: Variable;
  /** Sets the window, and where it ends. */
  aim(window: Source, end: Source): void;
  /** Takes a frequency, and gives its level. */
  readonly level: Routine;
  /** Takes a number, and gives it without its sign. */
  readonly size: Routine;
  /** Averages are kept in `averages`, which the modes share. */
  readonly pointer: Variable;
  /** Takes a value. It moves the average at `pointer` towards it by `share`, steps on, and gives the average. */
  readonly averaged: Routine;
  readonly share: Variable;
}

export function measuring(p: Program, settings: Pick<Measuring, 'pace' | 'mark' | 'space'>): Measuring {
  const [window, one, other, pointer, share] = Array.from({ length: 5 }, () => p.variable());
  const level = p.routine(() => {
    p.write(OUT.step);
    p.write(OUT.measure, window);
    p.set(one, read(IN.cosine));
    p.set(other, read(IN.sine));
    p.when(other.ge(one), () => {
      p.set(other, one);
      p.set(one, read(IN.sine));
    });
    p.set(other, other.times(SHARES.lesser));
    return one.times(SHARES.greater).add(other);
  });
  const size = p.routine(() => {
    p.set(one, ARGUMENT);
    p.when(one.lt(0), () => p.return(one.sub(one).sub(one)));
    return one;
  });
  const averaged = p.routine(() => {
    p.set(one, ARGUMENT);
    p.set(other, pointer.word());
    p.set(one, one.sub(other).times(share).add(other));
    p.setWord(pointer, one);
    p.increment(pointer);
    return one;
  });
  const aim = (shape: Source, end: Source): void => {
    p.set(window, shape);
    p.write(OUT.end, end);
  };
  return { ...settings, now: p.variable(0), aim, level, size, pointer, averaged, share };
}
