// From the tone's level to key up and key down. The filter is as short as the noise allows, so a strong signal of any
// speed gets through before its speed is known. The level is also measured a little ahead, which sets the threshold in time.
import type { Label } from '../../sequencer/assembler.js';
import { all, any, Expression, load, read } from '../../sequencer/expression.js';
import { ARGUMENT, type Program } from '../../sequencer/program.js';
import { IN, stepOf, SWITCH } from '../ports.js';
import type { Measuring } from './measuring.js';
import { FACTOR_AT_20_WPM, morseTiming, SPEEDS } from './morse-timing.js';
import type { Mode } from './rtty.js';

const SPACING = stepOf(12);
const CANDIDATES = 9;
const REACH = ((CANDIDATES - 1) / 2) * SPACING;
export const MORSE_AVERAGES = SPEEDS + CANDIDATES;
const NOISE_PROBE_HZ = 85;
const LOOK_AHEAD_SAMPLES = 2400;
/** Window steps: 30 ms, 124 ms, and 64 ms for finding the pitch. */
const WINDOW_STEP = { shortest: 273, longest: 66, survey: 128 };
/** At 20 WPM the filter is no longer than 1.4 dots. */
const STEP_AT_20_WPM = 97;
/** The peak against the noise. The filter is lengthened below the first, and nothing is keyed below the second. */
const CLEAR = 11.5;
const SIGNAL = 5.9;
/** The best candidate's mean level against the noise. Noise alone gives about 2.1. */
const PITCH_STANDS_OUT = 2.8;
const THRESHOLD = { ofPeak: 0.45, ofNoise: 0.35, leastOverNoise: 3.2 };
/** In each turn the peak sinks towards the noise: fast for a strong signal that fades, and slowly for a weak one. */
const DECAY = { share: 4 / 1024, toNoise: 3.6 };
/** Of the window's step: a change has to last almost a third of the window. */
const STEADY = 600;
const LONGEST_RUN = 500;

export function morse(p: Program, common: Measuring, averages: Label): Mode {
  const { now, mark, pointer, averaged, share } = common;
  const timing = morseTiming(p, common, averages);
  const [offset, candidate, best, bestOffset, place, step] = Array.from({ length: 6 }, () => p.variable());
  const [level, peak, noise, threshold, isDown, doubt, run, isIdle] = Array.from({ length: 8 }, () => p.variable());

  const [aside, side] = [p.variable(0), p.preset(stepOf(NOISE_PROBE_HZ))];

  /** The same for any length of window. */
  const levelAt = p.routine(() => {
    p.set(level, ARGUMENT);
    common.aim(step, level);
    p.set(level, common.level.result(mark.add(offset).add(aside)).times(step).times(6));
    p.set(aside, 0);
  });

  /** It is measured to either side of the tone in turn, as the level that a third of all measurements stay under. */
  const followNoise = (): void => {
    p.set([side, aside], side.sub(side).sub(side));
    levelAt(now);
    p.when(
      level.lt(noise),
      () => p.set(noise, noise.times(0.992)),
      () => p.set(noise, noise.times(1.004)),
    );
    // After a silence, or when the receiver's gain changes, it has far to go.
    p.when(noise.times(7.9).lt(level), () => p.set(noise, noise.times(1.03).add(1)));
    p.when(noise.times(1 / 7.9).ge(level), () => {
      p.set(noise, noise.times(0.9));
      // The audio that is being read is older, and its noise must not pass for a signal.
      p.when(isIdle.ne(0), () => p.set(peak, peak.times(0.85)));
    });
  };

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
      // Noise would lead the pitch away from where the next caller is.
      p.when(noise.times(PITCH_STANDS_OUT).ge(best), () => p.set(bestOffset, 0));
      p.follow(offset, bestOffset, 0.15);
      beginRound();
    });
  };
  const beginRound = p.routine(() => {
    p.set(best, 0);
    p.set(candidate, ARGUMENT.sub(REACH));
    p.set(place, new Expression((code) => load(code, averages)).add(SPEEDS));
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
      peak.times(1 / CLEAR).ge(noise),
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
    p.when(isDown.add(isIdle).eq(0), () => {
      p.set(isIdle, timing.endsWord.result(run));
      // Left to sink by itself, the peak would keep the squelch open for noise.
      p.when(isIdle.ne(0), () => p.set(peak, peak.times(1 / 4)));
    });
  };

  return {
    start() {
      p.set([offset, peak, isDown, doubt], 0);
      p.set(noise, 2000);
      p.set(isIdle, 1);
      p.set(step, STEP_AT_20_WPM);
      timing.start();
      beginRound();
    },
    turn() {
      followPitch();
      levelAt(now);
      p.follow(peak, noise.times(DECAY.toNoise), DECAY.share);
      p.when(peak.lt(level), () => p.follow(peak, level, 0.5));
      followNoise();
      levelAt(now.sub(LOOK_AHEAD_SAMPLES));
      slice();
      fitFilter();
    },
  };
}
