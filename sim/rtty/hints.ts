import { matchedTuningProblem } from '../../src/radio/rtty/matched/tuning.js';
import { rttySettings } from '../../src/radio/rtty/settings.js';
import { SAMPLE_RATE_HZ } from '../../src/parts/audio-sample.js';
import { FailureError } from '../../src/support/errors.js';
import type { Survey } from './survey.js';
import { findTuning, type Tuning } from './tuning.js';

/** A few steps of a 16-bit sample. */
const SILENT_LEVEL = 1e-4;
/** Mistuning that copy survives, against the baud rate. */
const TONE_TOLERANCE = 0.6;
const BAUD_TOLERANCE = 0.06;
/** Noise gets about this many past the squelch in a minute. */
const FEW_CHARACTERS = 10;

export interface Reception extends Tuning {
  readonly reverse: boolean;
  readonly squelch: boolean;
  readonly local_loop: boolean;
}

/** The options that give this tuning to a design, which may have had `reverse` set. */
export function tuningOptions({ mark, space, baud }: Tuning, wasReversed: boolean): string {
  return `--set mark=${mark} --set space=${space} --set baud=${baud}${wasReversed ? ' --set reverse=false' : ''}`;
}

/** Why no setting copies a signal, if none does. */
export function outOfReach({ mark, space, baud, other }: Tuning): string | undefined {
  if (other) {
    const name = other.code === 'sitor' ? 'NAVTEX or SITOR (100 Bd, synchronous)' : 'ASCII RTTY (7 or 8 bits)';
    return `The signal on ${other.tonesHz.join(' and ')} Hz is ${name}. markspace copies only 5-bit Baudot. Use fldigi for this one.`;
  }
  const tone = rttySettings.mark;
  if (!tone.parse(mark) || !tone.parse(space))
    return `The signal's tones are at ${mark} and ${space} Hz. Tune the receiver for tones from ${tone.accepts}.`;
  if (!matchedTuningProblem({ markHz: mark, spaceHz: space, baud })) return undefined;
  return `The signal changes between ${mark} and ${space} Hz faster than such close tones can be copied. It is probably not Baudot RTTY.`;
}

/** Why a recording has no tuning. */
export function whyNoSignal(survey: Survey): string {
  return (
    survey.wideBand.describe() ??
    (survey.findings().level < SILENT_LEVEL
      ? 'The audio is silent. Check the input that it was recorded from.'
      : 'There is no RTTY signal in the audio that is strong enough to measure. Check that it holds two alternating tones.')
  );
}

function mismatch(found: Tuning, set: Reception): string | undefined {
  const problem = outOfReach(found);
  if (problem) return problem;
  const [mark, space] = set.reverse ? [set.space, set.mark] : [set.mark, set.space];
  const isAt = (one: number, other: number): boolean =>
    Math.max(Math.abs(found.mark - one), Math.abs(found.space - other)) <= TONE_TOLERANCE * found.baud;
  const isAtSpeed = Math.abs(found.baud / set.baud - 1) <= BAUD_TOLERANCE;
  if (isAt(mark, space)) {
    return isAtSpeed
      ? undefined
      : `The signal is at ${found.baud} Bd, not ${set.baud}. Use --tune, or --set baud=${found.baud}.`;
  }
  if (isAt(space, mark) && isAtSpeed) {
    return `The signal is reversed: its mark is at ${found.mark} Hz. Use --tune, or --set reverse=${!set.reverse}.`;
  }
  return (
    `The signal has other tones: mark ${found.mark} Hz and space ${found.space} Hz, at ${found.baud} Bd. ` +
    `Use --tune, or ${tuningOptions(found, set.reverse)}.`
  );
}

/** The likely cause of poor copy. A wrong setting prints nonsense as often as nothing, so the count cannot tell alone. A signal that is not Baudot is an error. */
export function hintFor(survey: Survey, set: Reception, charactersCopied: number): string | undefined {
  if (set.local_loop) return 'With local_loop on, nothing that is received prints. Use --set local_loop=false.';
  // Beside a signal far above the audio band, what is left in it may look like RTTY by chance.
  const elsewhere = charactersCopied < FEW_CHARACTERS ? survey.wideBand.describe() : undefined;
  if (elsewhere) return elsewhere;
  const found = findTuning(survey.findings().excerpts, SAMPLE_RATE_HZ, set);
  if (found?.other) throw new FailureError(outOfReach(found)!);
  const wrongSetting = found && mismatch(found, set);
  if (wrongSetting || charactersCopied >= FEW_CHARACTERS) return wrongSetting;
  if (!found) return whyNoSignal(survey);
  if (charactersCopied > 0) return undefined;
  const mend = set.squelch ? ', or too weak or short to open the squelch. Try --set squelch=false' : '';
  return `The settings suit the signal, but it may be idling${mend}.`;
}
