import fc from 'fast-check';
import { expect, test } from 'vitest';
import { clearestChannel, levelled } from '../../../sim/audio/condition.js';
import { fft, powerSpectrum } from '../../../sim/audio/fft.js';
import { joinSamples, resample, Resampler } from '../../../sim/audio/resampler.js';
import { collect, rms, sine } from '../../helpers/audio.js';

const largestDifference = (a, b) => a.reduce((most, value, index) => Math.max(most, Math.abs(value - b[index])), 0);

test('the FFT equals the sums that define it', () => {
  const values = fc.array(fc.integer({ min: -99, max: 99 }), { minLength: 16, maxLength: 16 });
  const agrees = (x, y) => {
    const [real, imaginary] = [Float64Array.from(x), Float64Array.from(y)];
    fft(real, imaginary);
    real.forEach((_, bin) => {
      const sum = (term) => x.reduce((total, _x, n) => total + term(n, (2 * Math.PI * bin * n) / 16), 0);
      expect(real[bin]).toBeCloseTo(sum((n, angle) => x[n] * Math.cos(angle) + y[n] * Math.sin(angle)));
      expect(imaginary[bin]).toBeCloseTo(sum((n, angle) => y[n] * Math.cos(angle) - x[n] * Math.sin(angle)));
    });
  };
  fc.assert(fc.property(values, values, agrees), { seed: 1, numRuns: 10 });
  expect(() => fft(new Float64Array(12), new Float64Array(12))).toThrow('a power of two');
});

test('a spectrum has a tone in its bin and adds up to the mean square', () => {
  const power = powerSpectrum(sine(1000, 0.5, 1), 256);
  expect(power.indexOf(Math.max(...power))).toBe(32);
  expect(power.reduce((sum, value) => sum + value)).toBeCloseTo(0.125, 4);
});

test.each([8001, 11_025, 12_000, 44_100, 48_000, 192_000])(
  'a tone at %i samples a second is the same at 8000',
  (rate) => {
    const output = resample(sine(3200, 1, 0.25, rate), rate, 8000);
    expect(Math.abs(output.length - 2000)).toBeLessThanOrEqual(1);
    expect(largestDifference(output.subarray(50, 1950), sine(3200, 1, 0.25).subarray(50))).toBeLessThan(0.005);
  },
);

test('a tone that would fold onto mark is 70 dB down', () => {
  expect(rms(resample(sine(8000 - 2125, 1, 0.25, 44_100), 44_100, 8000).subarray(50, -50))).toBeLessThan(2e-4);
});

test('resampling in pieces gives the same samples as in one', () => {
  const input = sine(700, 1, 0.05, 22_050);
  const same = (cuts) => {
    const edges = [0, ...cuts.toSorted((a, b) => a - b), input.length];
    const resampler = new Resampler(22_050, 8000);
    const pieces = edges.slice(1).map((end, index) => resampler.push(input.subarray(edges[index], end)));
    expect(joinSamples([...pieces, resampler.finish()])).toEqual(resample(input, 22_050, 8000));
  };
  fc.assert(fc.property(fc.array(fc.nat(input.length)), same), { seed: 1, numRuns: 15 });
});

test('a quiet tone with an offset and a click comes out like a clean one', async () => {
  const clean = sine(2125, 0.9, 1);
  const poor = clean.map((sample, index) => (index === 0 ? 1 : sample / 100 + 0.3));
  const [[expected], [found]] = await Promise.all([clean, poor].map((block) => collect(levelled([block]))));
  expect(rms(expected)).toBeCloseTo(0.25, 2);
  expect(largestDifference(found.subarray(1), expected.subarray(1))).toBeLessThan(0.001);
});

test('a signal that starts after silence is not overdriven', async () => {
  const late = sine(2125, 0.9, 1).fill(0, 0, 7900);
  const output = joinSamples(await collect(levelled([new Float32Array(8000), late, sine(2125, 0.9, 1)])));
  expect(largestDifference(output, new Float32Array(output.length))).toBeLessThan(0.9);
});

test('the channel with the tones is chosen over a louder one, and when the signal changes sides', async () => {
  const [wanted, other] = [sine(2125, 0.01, 1), sine(700, 0.9, 1)];
  const blocks = [[other, wanted], ...Array.from({ length: 3 }, () => [wanted, other])];
  const chosen = await collect(
    clearestChannel(
      blocks.map((channels) => ({ rateHz: 8000, channels })),
      [2125, 2295],
    ),
  );
  expect(chosen[0]).toBe(wanted);
  expect(chosen.at(-1)).toBe(wanted);
});
