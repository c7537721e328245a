// Finds and follows an RTTY signal near the set tones. What marks one out is that its two tones take turns: a carrier
// or a neighbour reaches only one of the two filters, and noise reaches both at once.
import type { Label } from '../../sequencer/assembler.js';
import { all, any, type Variable } from '../../sequencer/expression.js';
import { ARGUMENT, type Program, type Routine } from '../../sequencer/program.js';
import { stepOf } from '../ports.js';
import type { Measuring } from './measuring.js';

const SPACING = stepOf(22);
const CANDIDATES = 9;
const REACH = ((CANDIDATES - 1) / 2) * SPACING;
export const TUNING_AVERAGES = 3 * (CANDIDATES + 1);
const FARTHEST = stepOf(110);
/** The fine tuning compares the levels this far to either side. */
const PROBE = stepOf(15);
const NUDGE = stepOf(0.6);
/** Within this, a candidate is the same signal. */
const SAME_SIGNAL = stepOf(55);
/** A tone's lead over the weaker one's level: noise gives 0.4, and a signal at an SNR of 0 dB about 2. */
const LEAD = { present: 0.65, sure: 1.3 };
/** With more than this against the narrow filter, the flat one is letting a neighbour in. */
const LEAK = 1.15;
const AVERAGING = 1 / 16;

export interface Tones {
  readonly markLevel: Variable;
  readonly spaceLevel: Variable;
  /** Takes an offset from the set tones, and measures both levels there. */
  readonly measure: Routine;
  /** Takes 1 for the narrow filter, and 0 for the flat one. */
  readonly useFilter: Routine;
}

export interface RttyTuning {
  readonly offset: Variable;
  readonly isCrowded: Variable;
  /** Looks at one candidate, or after the last decides. */
  work(): void;
  start(): void;
}

export function rttyTuning(p: Program, common: Measuring, tones: Tones, averages: Label): RttyTuning {
  const { pointer, averaged, level, size } = common;
  const { markLevel, spaceLevel } = tones;
  const [offset, isCrowded, candidate, best, bestOffset, atCentre] = Array.from({ length: 6 }, () => p.variable());
  const [weaker, lead, floor, flatFloor, tone, other] = Array.from({ length: 6 }, () => p.variable());

  const [total, bestTotal] = [p.variable(), p.variable()];

  const weakerAt = p.routine(() => {
    tones.measure();
    p.when(markLevel.lt(spaceLevel), () => p.return(markLevel));
    return spaceLevel;
  });
  /** Gives `lead`, the lesser of the two tones' mean leads, their `total`, and `floor`, the mean of the weaker level. */
  const survey = p.routine(() => {
    p.set(weaker, weakerAt.result());
    p.set(lead, averaged.result(markLevel.sub(weaker)));
    p.set(other, averaged.result(spaceLevel.sub(weaker)));
    p.set(total, other.add(lead));
    p.when(other.lt(lead), () => p.set(lead, other));
    p.set(floor, averaged.result(weaker));
  });
  const stands = (share: number) => floor.times(share).lt(lead);
  const beginRound = p.routine(() => {
    p.set([best, atCentre], 0);
    p.set(candidate, ARGUMENT.sub(REACH));
    p.set(pointer, averages);
  });

  const tuneFinely = (): void => {
    p.set(tone, common.mark);
    p.when(markLevel.lt(spaceLevel), () => p.set(tone, common.space));
    p.set(other, level.result(tone.add(offset).sub(PROBE)));
    p.when(all(other.ge(lead), size.result(offset).lt(FARTHEST)), () => {
      p.set(offset, offset.add(NUDGE));
      p.when(level.result(ARGUMENT.add(tone).add(PROBE - NUDGE)).lt(other), () => p.set(offset, offset.sub(2 * NUDGE)));
    });
  };
  const decide = (): void => {
    survey(offset);
    p.when(stands(LEAD.present), tuneFinely);
    p.when(any(floor.times(LEAD.present).ge(lead), size.result(offset).ge(FARTHEST)), () =>
      p.set(offset, offset.times(0.995)),
    );
    const isNear = size.result(bestOffset.sub(offset)).lt(SAME_SIGNAL);
    p.when(all(lead.times(1.5).lt(best), total.lt(bestTotal), any(lead.lt(floor), isNear)), () =>
      p.set(offset, bestOffset),
    );
    // A signal on the set tones is always the wanted one.
    p.when(all(lead.times(1 / 16).lt(atCentre), size.result(offset).ge(SAME_SIGNAL)), () => p.set(offset, 0));
    tones.useFilter(0);
    p.follow(flatFloor, weakerAt.result(offset), AVERAGING);
    p.set(isCrowded, 0);
    p.when(floor.times(LEAK).lt(flatFloor), () => p.set(isCrowded, 1));
    beginRound();
  };
  const lookAtCandidate = (): void => {
    survey(candidate);
    p.when(stands(LEAD.sure), () => {
      p.when(candidate.eq(0), () => p.set(atCentre, lead));
      p.when(best.lt(lead), () => {
        p.set(best, lead);
        p.set(bestTotal, total);
        p.set(bestOffset, candidate);
      });
    });
    p.set(candidate, candidate.add(SPACING));
  };

  return {
    offset,
    isCrowded,
    work() {
      tones.useFilter(1);
      p.when(candidate.lt(REACH + 1), lookAtCandidate, decide);
    },
    start() {
      p.set(offset, 0);
      // The narrow filter is the safe one until the averages have settled.
      p.set([isCrowded, flatFloor], 2000);
      p.set(common.share, AVERAGING * 1024);
      beginRound();
    },
  };
}
