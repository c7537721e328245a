import { InputError } from 'markspace';
import { SAMPLE_RATE_HZ } from 'markspace/parts';
import { BAUD_STEP, PHASE, SLICES_PER_BIT } from './formats.js';

export const TONE_HZ = { least: 500, most: 3200 };
const BAUD = { least: 10, most: 300 };

export interface MatchedTuning {
  readonly markHz: number;
  readonly spaceHz: number;
  readonly baud: number;
}

/** Why the matched demodulator cannot copy such a signal, if it cannot. */
export function matchedTuningProblem({ markHz, spaceHz, baud }: MatchedTuning): string | undefined {
  const stray = [markHz, spaceHz].find((hz) => !(hz >= TONE_HZ.least && hz <= TONE_HZ.most));
  if (stray !== undefined) {
    return `A tone of ${stray} Hz is out of range. Tune the receiver for tones from ${TONE_HZ.least} to ${TONE_HZ.most} Hz.`;
  }
  if (!(baud >= BAUD.least && baud <= BAUD.most)) {
    return `${baud} Bd is out of range. Choose from ${BAUD.least} to ${BAUD.most} Bd.`;
  }
  if (Math.abs(markHz - spaceHz) >= baud) return undefined;
  return (
    `Tones of ${markHz} and ${spaceHz} Hz are too close for ${baud} Bd: a filter one bit long cannot separate them. ` +
    `Put them at least ${baud} Hz apart, or lower the baud rate.`
  );
}

/** The values of the tunable demodulator's step ports. */
export function matchedSteps(tuning: MatchedTuning): Record<'mark_step' | 'space_step' | 'baud_step', number> {
  const problem = matchedTuningProblem(tuning);
  if (problem) throw new InputError(problem);
  const step = (hz: number, width: number): number => Math.round((hz / SAMPLE_RATE_HZ) * 2 ** width);
  return {
    mark_step: step(tuning.markHz, PHASE.width),
    space_step: step(tuning.spaceHz, PHASE.width),
    baud_step: step(tuning.baud * SLICES_PER_BIT, BAUD_STEP.width),
  };
}
