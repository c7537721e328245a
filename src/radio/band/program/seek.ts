// Goes through the band in the last second and a half of audio, for the signal that is nearest to the present tone.
import { all } from '../../sequencer/expression.js';
import { ARGUMENT, type Program } from '../../sequencer/program.js';
import { OUT, stepOf } from '../ports.js';
import type { Measuring } from './measuring.js';
import { WINDOW_STEP } from './waterfall.js';

const BAND = { from: stepOf(300), to: stepOf(3280), step: stepOf(7.8) };
const LOOKS = 16;
const SAMPLES_BETWEEN_LOOKS = 700;
/** A peak counts when nothing has topped it for 70 Hz, which passes over the sidebands of keying. */
const PEAK_WIDTH = 9;
const SKIRT = 0.97;
/** The weaker tone against the stronger. Below this they belong to different signals. */
const BALANCE = 0.4;
const OVER_NOISE = 2.2;

/** Writes the signal's tone to `found`, or the present one if there is none. In RTTY both tones have to be there. */
export function seek(p: Program, { now, mark, space, aim, level, size }: Measuring): () => void {
  const [step, tone, end, sum, strength, floor] = Array.from({ length: 6 }, () => p.variable());
  const [skirt, peak, peakStep, age, found, distance] = Array.from({ length: 6 }, () => p.variable());
  const meanAt = p.routine(() => {
    p.set(tone, ARGUMENT);
    p.set(sum, 0);
    p.set(end, now.sub(LOOKS * SAMPLES_BETWEEN_LOOKS));
    p.while(end.ne(now), () => {
      p.set(end, end.add(SAMPLES_BETWEEN_LOOKS));
      aim(WINDOW_STEP, end);
      p.set(
        sum,
        level
          .result(tone)
          .times(1 / LOOKS)
          .add(sum),
      );
    });
    return sum;
  });
  return () => {
    p.set(found, mark);
    p.set([distance, floor], BAND.to);
    p.set(skirt, 0);
    p.set(step, BAND.from);
    p.while(step.lt(BAND.to), () => {
      p.set(strength, meanAt.result(step));
      p.when(meanAt.result(step.add(space).sub(mark)).lt(strength), () => {
        p.set(tone, strength);
        p.set(strength, sum);
        p.set(sum, tone);
      });
      // The noise follows a fall at once and a rise slowly, so it keeps to the receiver's pass band.
      p.set(floor, floor.times(1.02).add(1));
      p.when(strength.lt(floor), () => p.follow(floor, strength, 0.5));
      p.set(skirt, skirt.times(SKIRT));
      p.increment(age);
      p.when(all(skirt.lt(strength), sum.times(BALANCE).lt(strength)), () => {
        p.set([skirt, peak], strength);
        p.set(peakStep, step);
        p.set(age, 0);
      });
      p.when(
        all(age.eq(PEAK_WIDTH), floor.times(OVER_NOISE).lt(peak), size.result(peakStep.sub(mark)).lt(distance)),
        () => {
          p.set(distance, ARGUMENT.add(distance));
          p.set(found, peakStep);
        },
      );
      p.set(step, step.add(BAND.step));
    });
    p.write(OUT.found, found.times(8000 / 2 ** 16));
  };
}
