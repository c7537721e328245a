import { describe, expect, test } from 'vitest';
import { throughChannel } from '../../../../sim/radio/channel.js';
import { rttySignal } from '../../../../sim/radio/rtty-signal.js';
import { SampleFeeder } from '../../../../sim/rtty/feed.js';
import { bitFilter } from '../../../../src/radio/rtty/matched/bit-filter.js';
import { envelope } from '../../../../src/radio/rtty/matched/envelope.js';
import { frameScorer } from '../../../../src/radio/rtty/matched/frame-scorer.js';
import { mixer } from '../../../../src/radio/rtty/matched/mixer.js';
import { sliceClock } from '../../../../src/radio/rtty/matched/slice-clock.js';
import { squelch } from '../../../../src/radio/rtty/matched/squelch.js';
import { threshold } from '../../../../src/radio/rtty/matched/threshold.js';
import { matchedSteps, matchedTuningProblem } from '../../../../src/radio/rtty/matched/tuning.js';
import { cycles, module } from '../../../../src/language/hdl/index.js';
import { sampleInputs } from '../../../../src/parts/audio-sample.js';
import { change, simulate } from '../../../../src/language/simulator/index.js';
import { sine } from '../../../helpers/audio.js';
import { CLOCK_HZ, demodulator, randomCodes, USUAL } from './receiver.js';

const feed = (sim, samples, afterEach) => sim.run(new SampleFeeder(sim).feed(samples, afterEach));

/** A block on its own, and a function that gives it one slice's inputs. */
function sliced(block, strobe = 'strobe') {
  const sim = simulate(block, { clockHz: CLOCK_HZ });
  let slice = 0;
  const give = (inputs, times = 1) => {
    for (let count = 0; count < times; count++) {
      for (const [name, value] of Object.entries(inputs)) sim.io[name].set(value);
      sim.io.slice?.set(slice++ % 128);
      sim.io[strobe].set(1);
      sim.run(cycles(1));
      sim.io[strobe].set(0);
      sim.run(cycles(15));
    }
  };
  return { io: sim.io, give };
}

describe('the mixer and the bit filter', () => {
  /** Mark's level after each of the samples. */
  function markLevels(samples, options) {
    const sim = demodulator(options);
    const levels = [];
    feed(sim, samples, () => levels.push(sim.io.mark_level.get()));
    return levels;
  }

  /** Without the frequency tracker, which would move towards the tone. */
  const filter = module('filter', sampleInputs, (m, io) => {
    const { baud_step, ...tones } = matchedSteps(USUAL);
    const slices = m.instance('slices', sliceClock, { strobe: io.strobe, baud_step });
    const mixed = m.instance('mixer', mixer, { ...io, ...tones, drift: 0, reverse: 0 });
    m.instance('filter', bitFilter(USUAL.baud), {
      product: mixed.product,
      product_channel: mixed.channel,
      product_valid: mixed.valid,
      ends_slice: slices.ends_slice,
      slice: slices.slice,
    });
  });

  /** The hypotenuse of space's two sums, which come last in each slice. */
  function spaceResponse(hz) {
    const sim = simulate(filter, { clockHz: CLOCK_HZ });
    const [sum, channel] = ['filter.sum', 'filter.channel'].map((path) => sim.signal(path));
    const sums = [];
    sim.start(function* () {
      for (;;) {
        yield change(channel);
        sums[channel.get()] = sum.get();
      }
    });
    feed(sim, sine(hz, 0.5, 0.05));
    return Math.hypot(sums[2], sums[3]);
  }

  test('have the response sin(x) / x of a filter one bit long', () => {
    const peak = spaceResponse(2295);
    for (const bauds of [-0.5, 0.25, 1, -1, 1.5, 2, 3.5]) {
      const ideal = Math.abs(Math.sin(Math.PI * bauds) / (Math.PI * bauds));
      expect(Math.abs(spaceResponse(2295 + bauds * 45.45) / peak - ideal)).toBeLessThan(0.02);
    }
  });

  test('answer a tone one bit long with a triangle two bits long', () => {
    const burst = sine(2125, 0.5, 0.06).fill(0, 160);
    const levels = markLevels(burst, { baud: 50 });
    const shares = [40, 80, 160, 240, 320, 400].map((index) => levels[index] / Math.max(...levels));
    expect(shares).toEqual([0.25, 0.5, 1, 0.5, 0, 0].map((share) => expect.closeTo(share, 0.8)));
  });

  test.each([10, 45.45, 60, 100])('do not overflow on a full-scale square wave at %f Bd', (baud) => {
    const [full, half] = [1, 0.5].map((size) => {
      const square = sine(2125, 1, 0.3).map((sample) => size * Math.sign(sample));
      return markLevels(square, { baud }).slice(1000);
    });
    expect(Math.max(...full.map((level, index) => Math.abs(level / half[index] - 2)))).toBeLessThan(0.01);
  });
});

test('the envelope is the hypotenuse, and up to 12% more', () => {
  const { io, give } = sliced(envelope, 'sum_valid');
  for (let angle = 0; angle < 2 * Math.PI; angle += 0.1) {
    const sums = [10_000, 3000].flatMap((size) => [size * Math.cos(angle), size * Math.sin(angle)]);
    sums.forEach((sum, channel) => give({ sum: Math.round(sum), channel }));
    for (const share of [io.mark_level.get() / 10_000, io.space_level.get() / 3000]) {
      expect(share).toBeGreaterThan(0.999);
      expect(share).toBeLessThan(1.12);
    }
  }
});

describe('the threshold', () => {
  test.each([
    [1000, 1000, 0],
    [1000, 600, 0],
    [1000, 100, 400],
    [1000, 0, 500],
    [0, 1000, -500],
  ])('for a mark of %i and a space of %i is %i', (mark, space, wanted) => {
    const { io, give } = sliced(threshold);
    give({ mark_level: mark, space_level: 0 });
    give({ mark_level: 0, space_level: space });
    expect([io.threshold.get(), io.swing.get()]).toEqual([wanted, (mark + space) / 2]);
  });

  test('forgets a sixteenth of each peak in a bit', () => {
    const { io, give } = sliced(threshold);
    give({ mark_level: 8000, space_level: 8000 });
    give({ mark_level: 4096, space_level: 0 }, 10 * 16);
    expect(io.swing.get() / 8000).toBeCloseTo((15 / 16) ** 10, 2);
  });

  test('forgets both peaks at once when the signal has gone', () => {
    const { io, give } = sliced(threshold);
    give({ mark_level: 8000, space_level: 8000 });
    give({ mark_level: 0, space_level: 0 }, 10 * 16);
    expect(io.swing.get()).toBeLessThan(80);
  });
});

describe('the frame scorer', () => {
  /** Each bit's distance from the threshold, oldest first, over a weaker tone of 10. */
  function scored(distances, isExpected = false) {
    const { io, give } = sliced(frameScorer);
    for (const distance of distances) {
      const levels = { mark_level: 10 + Math.max(0, distance), space_level: 10 + Math.max(0, -distance) };
      give({ ...levels, threshold: 0, swing: 400, is_expected: isExpected }, 16);
    }
    return io;
  }
  const withStart = (start) => [400, start, 400, 400, 400, 400, 400, 400];

  test('adds the evidence for a character, and reads its code from the lowest bit', () => {
    const io = scored([300, -400, 500, 200, -100, -600, -700, 350]);
    expect(io.score.get() / 3150).toBeCloseTo(1, 2);
    expect([io.code.get(), io.is_framed.get(), io.noise.get()]).toEqual([0b00011, 1, 8 * 11]);
  });

  test('counts a wrong stop bit against the frame', () => {
    const io = scored([400, -400, 400, 400, 400, 400, 400, -400]);
    expect(io.score.get() / 2400).toBeCloseTo(1, 2);
    expect(io.is_framed.get()).toBe(0);
  });

  test('asks less of a start bit where a character is expected', () => {
    const starts = (isExpected) =>
      [-110, -90, 90, 110].map((start) => scored(withStart(start), isExpected).has_start.get());
    expect(starts(false)).toEqual([1, 0, 0, 0]);
    expect(starts(true)).toEqual([1, 1, 1, 0]);
  });
});

test.each([
  [[1.5, 2.9, 2.9, 2.9], '0000'],
  [[4], '1'],
  [[3, 3], '01'],
  [[3, 2, 3], '001'],
  [[3, 1.9, 3], '000'],
  [[4, 1.9, 3, 1.9, 2, 1.9], '111110'],
  [[4, -1, 0], '110'],
])('the squelch answers grades of %j, a frame each, with %s', (grades, wanted) => {
  const { io, give } = sliced(squelch);
  give({ score: 0, noise: 1000 }, 128);
  const states = grades.map((grade) => {
    give({ score: grade * 1000 }, 100);
    give({ score: 0 }, 28);
    return io.open.get();
  });
  expect(states.join('')).toBe(wanted);
});

describe('the frequency tracker', () => {
  const driftHzAfter = (samples) => {
    const sim = demodulator();
    const drift = sim.signal('core.frequency_tracker.drift');
    feed(sim, samples);
    return (drift.get() * 8000) / 2 ** 15;
  };
  const mistuned = (offsetHz) => throughChannel(rttySignal(randomCodes(40, 1)), { offsetHz, snrDb: 0, seed: 2 });

  test.each([-25, -8, 0, 15])('follows a signal that is %i Hz off', (offsetHz) => {
    expect(Math.abs(driftHzAfter(mistuned(offsetHz)) - offsetHz)).toBeLessThan(2);
  });

  test('stops at 31 Hz, and goes back when the signal has gone', () => {
    expect(driftHzAfter(sine(2125 + 36, 0.1, 6))).toBeCloseTo(31, 0);
    expect(Math.abs(driftHzAfter(sine(2125 + 25, 0.1, 10).fill(0, 5 * 8000)))).toBeLessThan(1);
  });
});

test.each([
  [1, 0.02],
  [1.5, -0.02],
  [2, 0],
])('the flywheel learns the period of %f stop bits at a speed error of %f', (stopBits, speedError) => {
  const sim = demodulator();
  const period = sim.signal('core.decoder.flywheel.period');
  feed(sim, rttySignal(randomCodes(150, 3), { stopBits, speedError }));
  const bits = period.get() / 2 ** 6 / 16;
  expect(bits).toBeCloseTo((6 + stopBits) / (1 + speedError), 1.5);
});

describe('the tuning', () => {
  test('gives steps as shares of a turn and of a slice', () => {
    expect(matchedSteps({ markHz: 2000, spaceHz: 500, baud: 125 })).toEqual({
      mark_step: 2 ** 15 / 4,
      space_step: 2 ** 15 / 16,
      baud_step: 2 ** 16 / 4,
    });
  });

  test.each([
    [{ markHz: 499 }, /499 Hz is out of range.*500 to 3200 Hz/],
    [{ spaceHz: 3201 }, /3201 Hz is out of range/],
    [{ markHz: NaN }, /out of range/],
    [{ baud: 301 }, /301 Bd is out of range.*10 to 300/],
    [{ spaceHz: 2160 }, /too close for 45.45 Bd.*at least 45.45 Hz apart/],
  ])('refuses %o with the reason', (change, reason) => {
    expect(matchedTuningProblem({ ...USUAL, ...change })).toMatch(reason);
    expect(() => matchedSteps({ ...USUAL, ...change })).toThrow(reason);
  });
});
