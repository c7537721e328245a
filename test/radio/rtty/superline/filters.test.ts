import { describe, expect, test } from 'vitest';
import { channelFilters, KNOB_LAST } from '../../../../src/radio/rtty/superline/channel-filters.js';
import { detector } from '../../../../src/radio/rtty/superline/detector.js';
import { inputFilter } from '../../../../src/radio/rtty/superline/input-filter.js';
import { limiter } from '../../../../src/radio/rtty/superline/limiter.js';
import { lowPass } from '../../../../src/radio/rtty/superline/low-pass.js';
import { module, output, signed } from '../../../../src/language/hdl/index.js';
import { sampleInputs } from '../../../../src/parts/audio-sample.js';
import { decibels, fitTone, sine } from '../../../helpers/audio.js';
import { respond } from '../../../helpers/rtty.js';

const USUAL = { markHz: 2125, spaceHz: 2295, baud: 45.45 };

/** In dB, once the filter has settled. */
function gain(definition, read, hz, set = {}, amplitude = 0.5) {
  const settled = respond(definition, sine(hz, amplitude, 0.12), read, set).slice(480);
  return decibels(fitTone(settled, hz).amplitude / (amplitude * 2048));
}

/** Within 0.3 dB at the half-power points is within 7% of the width, or 2.6 Hz of the centre. */
function expectResonance(gainAt, centreHz, widthHz) {
  expect(Math.abs(gainAt(centreHz))).toBeLessThan(0.1);
  for (const side of [-0.5, 0.5]) expect(Math.abs(gainAt(centreHz + side * widthHz) + 3)).toBeLessThan(0.3);
}

describe('the limiter', () => {
  const read = ({ io }) => io.out.sample.get();

  test('switched in, it gives one level for audio over 40 dB', () => {
    const levels = [0.01, 0.2, 1].map(
      (level) => gain(limiter(45.45), read, 2125, { switched_in: 1 }, level) + decibels(level),
    );
    expect(Math.max(...levels) - Math.min(...levels)).toBeLessThan(0.5);
  });

  test('switched in, it follows a step of 20 dB within a third of a bit', () => {
    const stepped = respond(limiter(45.45), [...sine(2125, 0.5, 0.05), ...sine(2295, 0.05, 0.011)], read, {
      switched_in: 1,
    });
    const [before, after] = [fitTone(stepped.slice(300, 400), 2125), fitTone(stepped.slice(460), 2295)];
    expect(Math.abs(decibels(after.amplitude / before.amplitude))).toBeLessThan(1.5);
  });

  test('the third harmonic of 1900 Hz does not fold back on to the space tone', () => {
    const limited = respond(limiter(45.45), sine(1900, 0.3, 0.1), read, { switched_in: 1 }).slice(400);
    expect(decibels(fitTone(limited, 2300).amplitude / fitTone(limited, 1900).amplitude)).toBeLessThan(-30);
  });

  test('switched out, it changes nothing', () => {
    expect(respond(limiter(45.45), [0.5, -1, 1 / 2048, 0], read)).toEqual([1024, -2048, 1, 0]);
  });
});

describe('the channel filters', () => {
  const gainOf = (signal, tone, set?) => (hz) => gain(channelFilters(signal), ({ io }) => io[tone].get(), hz, set);

  test.each([
    [2125, 2295],
    [2125, 2975],
    [1445, 1275],
    [2125, 1275],
    [500, 3200],
    [3200, 500],
  ])('are 73 Hz wide at %d and %d Hz', (markHz, spaceHz) => {
    expect.hasAssertions();
    expectResonance(gainOf({ ...USUAL, markHz, spaceHz }, 'mark'), markHz, 73);
    expectResonance(gainOf({ ...USUAL, markHz, spaceHz }, 'space'), spaceHz, 73);
  });

  test('are 1.6 times the baud rate wide', () => {
    expect.hasAssertions();
    expectResonance(gainOf({ ...USUAL, baud: 100 }, 'mark'), 2125, 160);
  });

  test.each([
    [0, 2155],
    [KNOB_LAST, 2435],
  ])('with the knob at %d, space is at %d Hz and no wider', (knob, centreHz) => {
    expect.hasAssertions();
    expectResonance(gainOf(USUAL, 'space', { knob }), centreHz, 73);
  });

  test.each([500, 3200])('do not wrap at full scale and %d Hz', (markHz) => {
    const filters = channelFilters({ ...USUAL, markHz });
    expect(Math.abs(gain(filters, ({ io }) => io.mark.get(), markHz, {}, 1))).toBeLessThan(0.1);
  });
});

describe('a detector', () => {
  const levels = (samples) => respond(detector(45.45), samples, ({ io }) => io.level.get() / 16);

  test('takes a peak at once, and discharges in 2.2 ms', () => {
    const level = levels([-0.5, ...Array(44).fill(0)]);
    expect(level[0]).toBe(1024);
    expect(44 / 8 / Math.log(level[0] / level[44])).toBeCloseTo(2.2, 1);
  });

  test('has no diode drop', () => {
    expect(Math.max(...levels(sine(2125, 5 / 2048, 0.01)))).toBe(5);
  });
});

describe('the low-pass filter', () => {
  const onSamples = module('on_samples', { ...sampleInputs, smooth: output(signed(13)) }, (m, io) => {
    m.instance('filter', lowPass(73), { video: io.sample, strobe: io.strobe, smooth: io.smooth });
  });
  /** From the Chebyshev polynomial. Tables give 1.2529 as the ratio of the half-power point to the ripple's edge. */
  function chebyshevDb(hz) {
    const x = (hz / 73) * 1.2529;
    return -10 * Math.log10(1 + (10 ** 0.025 - 1) * (4 * x ** 3 - 3 * x) ** 2);
  }

  test.each([15, 29, 50, 58, 73, 146, 250])('follows a 3-pole Chebyshev with 0.25 dB ripple at %d Hz', (hz) => {
    const measured = gain(onSamples, ({ io }) => io.smooth.get(), hz, {}, 0.9);
    expect(Math.abs(measured - chebyshevDb(hz))).toBeLessThan(hz < 60 ? 0.05 : 0.2);
  });
});

describe('the input filter', () => {
  const gainAt = (hz, switched_in = 1) =>
    gain(inputFilter(USUAL), ({ io }) => io.out.sample.get(), hz, { switched_in });

  test('passes 2075 to 2345 Hz', () => {
    for (const hz of [2125, 2210, 2295]) expect(Math.abs(gainAt(hz))).toBeLessThan(0.8);
    for (const hz of [2075, 2345]) expect(Math.abs(gainAt(hz) + 3)).toBeLessThan(0.3);
    for (const hz of [1000, 1700, 2700]) expect(gainAt(hz)).toBeLessThan(-20);
  });

  test('switched out, it passes all', () => {
    expect(gainAt(1000, 0)).toBeCloseTo(0, 1);
  });
});
