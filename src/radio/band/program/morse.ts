// From the tone's level to key up and key down. The filter is as short as the noise allows, so a strong signal of any
// speed gets through before its speed is known. The level is also measured a little ahead, which sets the threshold in time.
import type { Label } from '../../sequencer/assembler.js';
import { all, any, read } from '../../sequencer/expression.js';
import { ARGUMENT, type Program } from '../../sequencer/program.js';
import { IN, stepOf, SWITCH } from '../ports.js';
import type { Measuring } from './measuring.js';
import { FACTOR_AT_20_WPM, morseTiming, SPEEDS } from './morse-timing.js';
import type { Mode } from './rtty.js';

const SPACING = stepOf(12);
const CANDIDATES = 9;
const REACH = ((CANDIDATES - 1) / 2) * SPACING;
export const MORSE_AVERAGES = SPEEDS + CANDIDATES;
const LOOK_AHEAD_SAMPLES = 2400;
/** Window steps: 30 ms, 100 ms, and 64 ms for finding the pitch. */
const WINDOW_STEP = { shortest: 273, longest: 82, survey: 128 };
/** At 20 WPM the filter is no longer than 1.4 dots. */
const STEP_AT_20_WPM = 97;
/** The peak against the noise. The filter is lengthened below the first, and nothing is keyed below the second. */
const CLEAR = 7.9;
const SIGNAL = 3.6;
const THRESHOLD = { ofPeak: 0.43, ofNoise: 0.35, leastOverNoise: 2.2 };
/** The peak loses this share in each turn: 6 dB a second. */
const DECAY = 3 / 1024;
/** Of the window's step: a change has to last a quarter of the window. */
const STEADY = 480;
const LONGEST_RUN = 500;

export function morse(p: Program, common: Measuring, averages: Label): Mode {
  const { now, mark, pointer, averaged, share } = common;
  const timing = morseTiming(p, common, averages);
  const [offset, candidate, best, bestOffset, place, step] = Array.from({ length: 6 }, () => p.variable());
  const [level, peak, noise, threshold, isDown, doubt, run, isIdle] = Array.from({ length: 8 }, () => p.variable());

  /** The same for any length of window. */
  const levelAt = p.routine(() => {
    p.set(level, ARGUMENT);
    common.aim(step, level);
    p.set(level, common.level.result(mark.add(offset)).times(step).times(6));
  });

  const followPitch = (): void => {
    common.aim(WINDOW_STEP.survey, now);
    p.set(share, 1024 / 32);
    p.set(pointer, place);
    p.set(level, averaged.result(common.level.result(mark.add(candidate))));
    p.when(best.lt(level), () => {
      p.set(best, level);
      p.set(bestOffset, candidate);
    });
    p.increment(place);
    p.set(candidate, candidate.add(SPACING));
    p.when(candidate.ge(REACH + 1), () => {
      p.when(
        noise.times(SIGNAL).lt(peak),
        () => p.follow(offset, bestOffset, 0.1),
        () => p.follow(offset, bestOffset, 0.3),
      );
      beginRound();
    });
  };
  const beginRound = p.routine(() => {
    p.set(best, 0);
    p.set(candidate, ARGUMENT.sub(REACH));
    p.set(place, averages);
    p.set(place, ARGUMENT.add(SPEEDS));
  });

  /** The noise goes with the root of the bandwidth. */
  const fitFilter = (): void => {
    const change = (by: number) => (): void => {
      p.set(step, step.times(by));
      p.set(noise, noise.times(Math.sqrt(by)));
    };
    const isTooLong = any(
      step.lt(WINDOW_STEP.longest),
      timing.speed.times(STEP_AT_20_WPM / FACTOR_AT_20_WPM).ge(step),
      noise.times(CLEAR).lt(peak),
    );
    p.when(isTooLong, () => p.when(step.lt(WINDOW_STEP.shortest), change(1.02)), change(0.99));
  };

  const slice = (): void => {
    p.set(threshold, noise.times(THRESHOLD.ofNoise));
    p.set(threshold, peak.times(THRESHOLD.ofPeak).add(threshold));
    const isSignal = any(noise.times(SIGNAL).lt(peak), read(IN.switches).and(SWITCH.squelch).eq(0));
    const isLoud = all(level.ge(threshold), noise.times(THRESHOLD.leastOverNoise).lt(level), isSignal);
    p.set(doubt, doubt.sub(step));
    p.when(
      isLoud,
      () => p.set(threshold, 1),
      () => p.set(threshold, 0),
    );
    p.when(threshold.ne(isDown), () => p.set(doubt, doubt.add(step).add(step)));
    p.when(doubt.lt(0), () => p.set(doubt, 0));
    p.when(run.lt(LONGEST_RUN), () => p.increment(run));
    p.when(doubt.ge(STEADY), () => {
      p.when(isIdle.eq(0), () => timing.take(run));
      p.set(isDown, threshold);
      p.set([doubt, run, isIdle], 0);
    });
    p.when(isDown.add(isIdle).eq(0), () => p.set(isIdle, timing.endsWord.result(run)));
  };

  return {
    start() {
      p.set([offset, peak, noise, isDown, doubt], 0);
      p.set(isIdle, 1);
      p.set(step, STEP_AT_20_WPM);
      timing.start();
      beginRound();
    },
    turn() {
      followPitch();
      levelAt(now);
      p.set(peak, peak.times(1 - DECAY));
      p.when(peak.lt(level), () => p.follow(peak, level, 0.5));
      // The noise is the level that a quarter of all turns stay under, which keying hardly moves.
      p.when(
        level.lt(noise),
        () => p.set(noise, noise.times(0.985)),
        () => p.set(noise, noise.add(8).times(1.008).sub(8)),
      );
      levelAt(now.sub(LOOK_AHEAD_SAMPLES));
      slice();
      fitFilter();
    },
  };
}
