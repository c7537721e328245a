import { rttySettings } from '../../src/radio/rtty/settings.js';
import { SAMPLE_RATE_HZ } from '../../src/parts/audio-sample.js';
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

/** Why no setting reaches a signal's tones, if none does. */
export function outOfReach({ mark, space }: Tuning): string | undefined {
  const tone = rttySettings.mark;
  if (tone.parse(mark) && tone.parse(space)) return undefined;
  return `The signal's tones are at ${mark} and ${space} Hz. Tune the receiver for tones from ${tone.accepts}.`;
}

/** Why a recording has no tuning. */
export function whyNoSignal(level: number): string {
  return level < SILENT_LEVEL
    ? 'The audio is silent. Check the input that it was recorded from.'
    : 'There is no RTTY signal in the audio that is strong enough to measure. Check that it holds two alternating tones.';
}

function mismatch(found: Tuning, set: Reception): string | undefined {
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
    outOfReach(found) ??
    `The signal has other tones: mark ${found.mark} Hz and space ${found.space} Hz, at ${found.baud} Bd. ` +
      `Use --tune, or ${tuningOptions(found, set.reverse)}.`
  );
}

/** The likely cause of poor copy. A wrong setting prints nonsense as often as nothing, so the count cannot tell alone. */
export function hintFor(survey: Survey, set: Reception, charactersCopied: number): string | undefined {
  if (set.local_loop) return 'With local_loop on, nothing that is received prints. Use --set local_loop=false.';
  const { excerpts, level } = survey.findings();
  const found = findTuning(excerpts, SAMPLE_RATE_HZ, set);
  const wrongSetting = found && mismatch(found, set);
  if (wrongSetting || charactersCopied >= FEW_CHARACTERS) return wrongSetting;
  if (!found) return whyNoSignal(level);
  if (charactersCopied > 0) return undefined;
  const mend = set.squelch ? ', or too weak or short to open the squelch. Try --set squelch=false' : '';
  return `The settings suit the signal, but it may be idling${mend}.`;
}
