import { describe, expect, test } from 'vitest';
import { throughChannel } from '../../../sim/radio/channel.js';
import { pathGain } from '../../../sim/radio/fading.js';
import { Random } from '../../../sim/random.js';

const tones = (frequencies, seconds, rateHz = 8000) =>
  new Float32Array(seconds * rateHz).map((_, index) =>
    frequencies.reduce((sum, hz) => sum + Math.cos((2 * Math.PI * hz * index) / rateHz), 0),
  );
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const power = (samples) => mean(samples.map((value) => value * value));

function amplitudeAt(samples, hz) {
  const part = (wave) => mean(samples.map((value, index) => value * wave((2 * Math.PI * hz * index) / 8000)));
  return 2 * Math.hypot(part(Math.cos), part(Math.sin));
}

function correlation(first, second) {
  const [x, y] = [first, second].map((values) => {
    const centre = mean(values);
    return values.map((value) => value - centre);
  });
  return mean(x.map((value, index) => value * y[index])) / Math.sqrt(power(x) * power(y));
}

describe('the radio channel', () => {
  test.each([8000, 48_000])('states the SNR in 3 kHz at %i samples a second', (rateHz) => {
    const sent = tones([1000], 5, rateHz);
    const hiss = throughChannel(sent, { snrDb: -8, rateHz, seed: 1 }).map((value, index) => value - sent[index]);
    const powerIn3kHz = (power(hiss) * 3000) / (rateHz / 2);
    expect(Math.abs(10 * Math.log10(0.5 / powerIn3kHz) + 8)).toBeLessThan(0.1);
    expect(Math.abs(correlation(hiss.subarray(1), hiss.subarray(0, -1)))).toBeLessThan(0.02);
  });

  test.each([500, 2125, 3200])('mistuning moves %i Hz and leaves no mirror image', (hz) => {
    const received = throughChannel(tones([hz], 2), { offsetHz: 15, seed: 1 }).subarray(4000, 12_000);
    expect(amplitudeAt(received, hz + 15)).toBeCloseTo(1, 2);
    expect(amplitudeAt(received, hz - 15)).toBeLessThan(0.001);
  });

  test('a path fades by Rayleigh statistics, with a Gaussian Doppler spectrum', () => {
    const [spreadHz, rateHz] = [0.5, 50];
    const { real, imaginary } = pathGain(400_000, spreadHz, rateHz, new Random(2));
    const powers = real.map((value, index) => value ** 2 + imaginary[index] ** 2);
    expect(mean(powers)).toBeCloseTo(1, 1);
    expect(Math.abs(mean(powers.map((value) => +(value < 0.1))) - (1 - Math.exp(-0.1)))).toBeLessThan(0.01);
    for (const seconds of [0.5, 1, 2]) {
      const lag = seconds * rateHz;
      const theory = Math.exp(-2 * (Math.PI * (spreadHz / 2) * seconds) ** 2);
      expect(correlation(real.subarray(lag), real.subarray(0, -lag))).toBeCloseTo(theory, 1);
    }
  });

  test.each([
    { delaysSeconds: [0], apartHz: 250, theory: 1 },
    { delaysSeconds: [0, 0.002], apartHz: 250, theory: 0 },
    { delaysSeconds: [0, 0.002], apartHz: 125, theory: 0.5 },
    { delaysSeconds: [0, 0.002], apartHz: 500, theory: 1 },
  ])(
    'paths at $delaysSeconds s: powers $apartHz Hz apart correlate by $theory',
    ({ delaysSeconds, apartHz, theory }) => {
      const pair = [2000, 2000 + apartHz];
      const received = throughChannel(tones(pair, 40), { fading: { delaysSeconds, spreadHz: 10 }, seed: 3 });
      const blocks = Array.from({ length: 5000 }, (_, block) => received.subarray(64 * block, 64 * (block + 1)));
      const [low, high] = pair.map((hz) => blocks.map((block) => amplitudeAt(block, hz) ** 2));
      expect(Math.abs(correlation(low, high) - theory)).toBeLessThan(0.1);
      expect(Math.abs(power(received) - 1)).toBeLessThan(0.12);
    },
  );
});
