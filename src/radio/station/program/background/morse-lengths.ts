// The same sums as slotSeconds, for settings that change while the station runs.
import { GIVEN_LENGTH } from '../../../keyer/clock.js';
import { dotSeconds } from '../../../keyer/morse.js';
import { PARIS, SLOTS, WEIGHT } from '../../../keyer/shaping.js';
import { WPM } from '../../../keyer/speed.js';
import { all, any, not, read, type Variable } from '../../../sequencer/expression.js';
import { ARGUMENT } from '../../../sequencer/program.js';
import { EVENT, IN, OUT } from '../../ports.js';
import type { Arithmetic } from './arithmetic.js';
import type { State } from './state.js';

export interface MorseLengths {
  /** In milliseconds: a dot, halfway between a dot and a dash, and halfway between the spaces behind them. */
  readonly dot: Variable;
  readonly longMark: Variable;
  readonly longSpace: Variable;
  /** New lengths wait for the key to rise. */
  readonly arePending: Variable;
  /** Follows the speed and the settings. */
  keepUp(): void;
}

export function morseLengths(state: State, { fraction, scaled }: Arithmetic, clockHz: number): MorseLengths {
  const { p, settings, sees, stale, values } = state;
  const lengths = p.variables(...SLOTS);
  const [overall, letters, knownOverall, knownLetters, half] = Array.from({ length: 5 }, () => p.variable());
  const { dot, longMark, longSpace, arePending } = p.variables('dot', 'longMark', 'longSpace', 'arePending');
  const unitsInMs = clockHz / 1000 / GIVEN_LENGTH.cyclesAt(clockHz);
  const halfDotAt = p.routine(() => {
    p.set(half, ARGUMENT);
    return fraction(Math.round(dotSeconds(1) * 500 * unitsInMs), 1, half);
  });
  const inMs = p.routine(() => scaled(ARGUMENT, 2 / unitsInMs));

  const workOut = (): void => {
    const { first_mark, later_mark, first_space, second_space, later_space } = lengths;
    p.set(later_space, halfDotAt.result(overall));
    p.set(half, halfDotAt.result(letters));
    p.set(later_space, scaled(later_space.sub(half), (PARIS.letters + PARIS.gaps) / PARIS.gaps).add(half));
    p.set(second_space, ARGUMENT.add(later_space).sub(half));
    p.set(later_mark, fraction(half, settings.dash_ratio.sub(100), 200));
    p.set(first_mark, fraction(half, settings.weight, WEIGHT.usual));
    if (values.hasHost) {
      p.set(first_mark, scaled(state.compensation, unitsInMs / 2).add(first_mark));
      p.set(first_space, fraction(half, WEIGHT.most, WEIGHT.usual));
      p.when(first_space.lt(first_mark), () => p.set(first_mark, first_space));
      p.when(state.short_word_gap.ne(0), () => {
        // The four spaces that part words lose a quarter each. The one before them does too, and so gets it back.
        p.set(first_space, later_space.halved().halved());
        p.set(second_space, second_space.add(first_space));
        p.set(later_space, later_space.sub(first_space));
      });
    }
    p.set(first_space, half.add(half).sub(first_mark));
    p.set(longSpace, inMs.result(ARGUMENT.add(half)));
    p.set(longMark, inMs.result(first_mark.add(later_mark)));
    p.set(dot, inMs.result(half));
    p.set(stale, 0);
    p.set(arePending, 1);
  };

  const keepUp = (): void => {
    p.write(OUT.wpm, settings.wpm);
    p.set(overall, settings.wpm.add(state.boost));
    p.when(overall.lt(WPM.least), () => p.set(overall, WPM.least));
    p.when(overall.ge(WPM.most), () => p.set(overall, WPM.most));
    p.set(letters, overall);
    // The paddle keeps the plain speed.
    p.when(all(letters.lt(settings.farnsworth), any(state.outgoing.holdsAny, sees('from_text'))), () =>
      p.set(letters, settings.farnsworth),
    );
    p.when(any(letters.ne(knownLetters), overall.ne(knownOverall), stale.ne(0)), () => {
      p.set(knownLetters, letters);
      p.set(knownOverall, overall);
      workOut();
    });
    p.when(all(arePending.ne(0), not(read(IN.events).has(EVENT.key))), () => {
      for (const slot of SLOTS) p.write(OUT[slot], lengths[slot]);
      p.set(arePending, 0);
    });
  };
  return { dot, longMark, longSpace, arePending, keepUp };
}
