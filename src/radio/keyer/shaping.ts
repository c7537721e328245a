// Weight, dash ratio and Farnsworth spacing. Everything in the keyer counts dot times, and these make them unequal.
import { bit, enumeration, input, module, output, range } from 'markspace';
import { dotSeconds } from './morse.js';

/** The kinds of dot time. A dot is a first mark, and a dash has two later ones behind it. */
export const SLOTS = ['first_mark', 'later_mark', 'first_space', 'second_space', 'later_space'] as const;
export type Slot = (typeof SLOTS)[number];
export const SLOT = enumeration('slot', SLOTS);

export const WEIGHT = { least: 10, most: 90, usual: 50 };
export const DASH_RATIO = { least: 2, most: 4, usual: 3 };
export const FASTEST_FARNSWORTH = 99;
/** The word PARIS has so many dot times in its letters, and so many in the gaps behind them. */
export const PARIS = { letters: 31, gaps: 19 };

export interface Shaping {
  /** A dot's share of a dot and its space, in percent. A dash changes by the same time. */
  readonly weight: number;
  /** A dash in dots. */
  readonly dashRatio: number;
  /** Characters go at this speed, and longer gaps make up for it. It has no effect from that speed up. */
  readonly farnsworth: number;
}

export const PLAIN: Shaping = { weight: WEIGHT.usual, dashRatio: DASH_RATIO.usual, farnsworth: 0 };

export function slotSeconds(wpm: number, { weight, dashRatio, farnsworth }: Shaping): Record<Slot, number> {
  const dot = dotSeconds(Math.max(wpm, farnsworth));
  const gap = dot + ((dotSeconds(wpm) - dot) * (PARIS.letters + PARIS.gaps)) / PARIS.gaps;
  return {
    first_mark: dot * (weight / WEIGHT.usual),
    later_mark: dot * ((dashRatio - 1) / 2),
    first_space: dot * (2 - weight / WEIGHT.usual),
    second_space: 2 * gap - dot,
    later_space: gap,
  };
}

/** From the end of a dot time, the key of the next and then its length take fewer cycles than this. */
export const SETTLING_CYCLES = 7;

export const slotWatcher = module(
  'slot_watcher',
  'Tells from the key which kind of dot time is under way.',
  {
    run: input(bit),
    key: input(bit),
    dot_end: input(bit),
    slot: output(SLOT),
    settled: output(bit).describe('Low in the first few cycles of a dot time, while slot may still be wrong.'),
  },
  (m, io) => {
    const before = m.machine('before', ['spaces', 'one_space', 'mark']);
    const age = m.register('age', range(SETTLING_CYCLES + 1));
    m.drive(io.settled, age.all());
    m.when(io.run.not().or(io.dot_end), () => m.next(age, 0)).elseWhen(io.settled.not(), () =>
      m.next(age, age.increment()),
    );
    m.when(io.run.not(), () => m.next(before, 'spaces')).elseWhen(io.dot_end, () =>
      m
        .when(io.key, () => m.next(before, 'mark'))
        .elseWhen(before.is('mark'), () => m.next(before, 'one_space'))
        .otherwise(() => m.next(before, 'spaces')),
    );
    const is = (slot: Slot) => (): void => m.drive(io.slot, slot);
    m.when(io.key, () => m.when(before.is('mark'), is('later_mark')).otherwise(is('first_mark'))).otherwise(() =>
      m.match(before, { mark: is('first_space'), one_space: is('second_space'), spaces: is('later_space') }),
    );
  },
);
