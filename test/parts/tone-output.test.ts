import { describe, expect, test } from 'vitest';
import { LISTENER_RATE_HZ } from '../../sim/audio-listener.js';
import { powerSpectrum } from '../../sim/audio/fft.js';
import { ms, us } from '../../src/language/hdl/index.js';
import { toneOutput } from '../../src/parts/audio-output.js';
import { keyedTone } from '../../src/parts/keyed-tone.js';
import { toneStep } from '../../src/parts/oscillator.js';
import { simulate, until } from '../../src/language/simulator/index.js';
import { rms } from '../helpers/audio.js';
import { recordAudio } from '../helpers/record-audio.js';

const SAMPLE = us(64);
const PEAK = 4 * 96;

describe('keyedTone', () => {
  function start(toneHz) {
    const sim = simulate(keyedTone, { clockHz: 12e6 });
    sim.io.step.set(toneStep(toneHz));
    const samplesWith = (key, count) => {
      sim.io.key.set(key);
      return Array.from({ length: count }, () => {
        sim.run(SAMPLE);
        return sim.io.sample.get();
      });
    };
    return { sim, samplesWith };
  }

  test('it rises and falls as a raised cosine of 4.7 ms', () => {
    // At a quarter of the sample rate, every other sample is a crest.
    const { samplesWith } = start(15_625 / 4);
    const raised = (index) => (1 - Math.cos(Math.PI * Math.min(1, (index * 0.064) / 4.68))) / 2;
    const [rise, fall] = [samplesWith(1, 100), samplesWith(0, 100)];
    for (let index = 1; index < 100; index += 2) {
      expect(Math.abs(Math.abs(rise[index]) / PEAK - raised(index))).toBeLessThan(0.015);
      expect(Math.abs(Math.abs(fall[index]) / PEAK - (1 - raised(index)))).toBeLessThan(0.015);
    }
  });

  test('a change of pitch, and keying faster than the edges, make no jump', () => {
    const { sim, samplesWith } = start(300);
    const samples = Array.from({ length: 60 }, (_, turn) => {
      sim.io.step.set(toneStep(turn % 3 ? 300 : 470));
      return samplesWith(1 - (turn % 2), 5 + ((turn * 37) % 90));
    }).flat();
    const steepest = Math.max(...samples.slice(1).map((sample, index) => Math.abs(sample - samples[index])));
    expect(Math.max(...samples)).toBe(PEAK);
    expect(steepest).toBeLessThan(1.1 * PEAK * 2 * Math.PI * 470 * 64e-6);
    samplesWith(0, 80);
    expect([sim.io.sample.get(), sim.io.sounding.get()]).toEqual([0, 0]);
  });
});

describe('toneOutput', () => {
  function start(toneHz, clockHz = 12e6) {
    const sim = simulate(toneOutput, { clockHz });
    sim.io.step.set(toneStep(toneHz));
    return { sim, heard: recordAudio(sim, sim.io.pin) };
  }

  test.each([
    [300, 12e6],
    [900, 12e6],
    [900, 16e6],
    [2125, 25e6],
    [2295, 25.125e6],
    [3200, 12e6],
  ])('%i Hz from a clock of %i Hz is within 0.2 Hz, and 35 dB over all else below 3.5 kHz', (toneHz, clockHz) => {
    const { sim, heard } = start(toneHz, clockHz);
    sim.io.key.set(1);
    sim.run(ms(700));
    const size = 8192;
    const bins = [...powerSpectrum(heard().subarray(-size), size)]
      .map((power, bin) => ({ power, hz: (bin * LISTENER_RATE_HZ) / size }))
      .filter(({ hz }) => hz < 3500);
    const total = (some, weight = () => 1) => some.reduce((sum, { power, hz }) => sum + power * weight(hz), 0);
    const tone = bins.filter(({ hz }) => Math.abs(hz - toneHz) < 20);
    expect(Math.abs(total(tone, (hz) => hz) / total(tone) - toneHz)).toBeLessThan(0.2);
    expect(10 * Math.log10(total(tone) / (total(bins) - total(tone)))).toBeGreaterThan(35);
  });

  test('stand_by comes and goes with less than a tenth of the tone’s level', () => {
    const { sim, heard } = start(900);
    for (const level of [1, 0]) {
      sim.io.stand_by.set(level);
      sim.run(ms(100));
    }
    sim.io.key.set(1);
    sim.run(ms(100));
    const samples = heard();
    const levelFrom = (second) => rms(samples.subarray(second * LISTENER_RATE_HZ, (second + 0.03) * LISTENER_RATE_HZ));
    for (const glide of [0, 0.1]) {
      expect(levelFrom(glide)).toBeGreaterThan(0);
      expect(levelFrom(glide)).toBeLessThan(levelFrom(0.25) / 10);
    }
  });

  test('the pin comes to rest low after the tone', () => {
    const { sim } = start(700);
    sim.io.key.set(1);
    sim.run(ms(20));
    sim.io.key.set(0);
    sim.run(until(sim.io.sounding, 0));
    expect(sim.seconds).toBeCloseTo(0.0247, 3);
    sim.run(ms(35));
    sim.io.pin.onChange(() => expect.unreachable());
    sim.run(ms(1000));
    expect(sim.io.pin.get()).toBe(0);
  });
});
