import { describe, expect, test } from 'vitest';
import { Random } from '../../sim/random.js';

const COUNT = 100_000;
const draw = (next) => Array.from({ length: COUNT }, next);
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const gaussians = (random) => draw(() => random.gaussian());

describe('Random', () => {
  test('a seed repeats its numbers', () => {
    expect(gaussians(new Random(7)).slice(0, 50)).toEqual(gaussians(new Random(7)).slice(0, 50));
  });

  test('neighbouring seeds, forks and successive numbers are uncorrelated', () => {
    const first = gaussians(new Random(1));
    for (const other of [gaussians(new Random(2)), gaussians(new Random(1).fork()), [...first.slice(1), 0]]) {
      expect(Math.abs(mean(first.map((value, index) => value * other[index])))).toBeLessThan(0.015);
    }
  });

  test('integers fill their range evenly', () => {
    const random = new Random(3);
    const values = draw(() => random.integer(5));
    expect(new Set(values)).toEqual(new Set([0, 1, 2, 3, 4]));
    for (let face = 0; face < 5; face++) expect(mean(values.map((value) => +(value === face)))).toBeCloseTo(0.2, 2);
  });

  test('Gaussian numbers have the moments and tails of the normal distribution', () => {
    const values = gaussians(new Random(4));
    expect(Math.abs(mean(values))).toBeLessThan(0.015);
    expect(Math.abs(mean(values.map((value) => value ** 2)) - 1)).toBeLessThan(0.02);
    expect(mean(values.map((value) => +(Math.abs(value) > 1)))).toBeCloseTo(0.3173, 2);
    expect(mean(values.map((value) => +(Math.abs(value) > 3)))).toBeCloseTo(0.0027, 3);
  });
});
