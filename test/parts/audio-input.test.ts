import { describe, expect, test } from 'vitest';
import { cycles, ms } from '../../src/language/hdl/index.js';
import { i2sInput } from '../../src/parts/i2s-input.js';
import { sigmaDeltaInput } from '../../src/parts/sigma-delta-input.js';
import { simulate } from '../../src/language/simulator/index.js';
import { decibels, fitTone } from '../helpers/audio.js';
import { i2sConverter, POOR_PIN, summingNetwork } from '../helpers/converters.js';

const tone = (hz, volts) => (time) => volts * Math.sin(2 * Math.PI * hz * time);

/** Lets the offset settle, then fits a tone to 10 ms of samples. */
function listen(sim, hz) {
  const [samples, strobes] = [[], []];
  sim.run(ms(28));
  sim.io.strobe.onChange((high, cycle) => high && strobes.push(cycle));
  sim.run(function* () {
    while (samples.length < 80) {
      yield cycles(1);
      if (sim.io.strobe.get()) samples.push(sim.io.sample.get());
    }
  });
  const rateHz = sim.clockHz / (strobes[1] - strobes[0]);
  const { amplitude, rest } = fitTone(samples, hz, rateHz);
  return { rateHz, amplitude, rest, sinadDb: decibels(amplitude / Math.SQRT2 / rest) };
}

describe('the sigma-delta input, at its pins', () => {
  function convert(clockHz, hz, volts, pin) {
    const sim = simulate(sigmaDeltaInput, { clockHz });
    sim.start(summingNetwork(sim, sim.io, tone(hz, volts), pin));
    return listen(sim, hz);
  }

  // The loop cannot shape the threshold's own noise away, so three times as much of it costs 10 dB.
  test.each([
    [40, 12e6, 2125, { threshold: 1.3 }],
    [40, 16e6, 500, { threshold: 2 }],
    [40, 12e6, 1275, { threshold: 1.5, hysteresis: 0 }],
    [30, 25.125e6, 3200, { threshold: 1.3, noise: 0.03 }],
  ])('takes 0.5 V with noise and distortion %d dB down, at %d Hz, a tone of %d Hz and %j', (dB, clockHz, hz, pin) => {
    const { rateHz, sinadDb } = convert(clockHz, hz, 0.5, { ...POOR_PIN, ...pin });
    expect(Math.abs(rateHz - 8000)).toBeLessThan(2);
    expect(sinadDb).toBeGreaterThan(dB);
  });

  test('is linear down to 10 mV, and no noisier there', () => {
    const [loud, weak] = [0.5, 0.01].map((volts) => convert(12e6, 2125, volts, POOR_PIN));
    expect(Math.abs(decibels(loud.amplitude / weak.amplitude / 50))).toBeLessThan(0.5);
    expect(weak.rest).toBeLessThan(loud.rest);
  });

  test('clips an overload, and does not wrap', () => {
    const [full, over] = [0.9, 5].map((volts) => convert(16e6, 1275, volts, POOR_PIN));
    expect(over.amplitude).toBeGreaterThan(full.amplitude);
    expect(over.sinadDb).toBeGreaterThan(6);
  });
});

describe('the Pmod I2S2 input, at its pins', () => {
  test.each([12e6, 16e6, 25.125e6])('takes the left side alone, at %d Hz', (clockHz) => {
    const sim = simulate(i2sInput, { clockHz });
    const pins = { bitClock: sim.io.bit_clock, wordClock: sim.io.word_clock, data: sim.io.data };
    sim.start(i2sConverter(sim, pins, [tone(2125, 0.5), tone(1000, 0.8)]));
    const { amplitude, sinadDb } = listen(sim, 2125);
    expect(amplitude / 2048).toBeGreaterThan(0.2);
    expect(sinadDb).toBeGreaterThan(40);
  });

  test.each([12e6, 16e6, 25e6, 25.125e6])("gives clocks in the converter's ratios and ranges, at %d Hz", (clockHz) => {
    const sim = simulate(i2sInput, { clockHz });
    const periods = ['master_clock', 'bit_clock', 'word_clock'].map((name) => {
      const [seen, edges] = [new Set(), []];
      sim.io[name].onChange((high, cycle) => high && edges.push(cycle) > 1 && seen.add(cycle - edges.at(-2)));
      return seen;
    });
    sim.run(ms(1));
    const [master] = periods[0];
    expect(periods.map((seen) => [...seen])).toEqual([[master], [4 * master], [256 * master]]);
    const kilohertz = clockHz / (256 * master) / 1000;
    expect((kilohertz >= 4 && kilohertz <= 24) || (kilohertz >= 43 && kilohertz <= 54)).toBe(true);
  });
});
