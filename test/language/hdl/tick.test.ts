import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  bit,
  cycles,
  elaborate,
  hz,
  input,
  module,
  output,
  ppm,
  seconds,
  us,
} from '../../../src/language/hdl/index.js';
import { simulate, waveform } from '../../../src/language/simulator/index.js';

const ticking = (rate, options) =>
  module('ticking', { run: input(bit, { idle: 1 }), pulse: output(bit) }, (m, io) =>
    m.drive(io.pulse, m.tick('beat', rate, { run: io.run, ...options })),
  );

function pulseCycles(rate, clockHz, duration, options) {
  const sim = simulate(ticking(rate, options), { clockHz });
  const times = [];
  sim.io.pulse.onChange((high, cycle) => high && times.push(cycle));
  sim.run(duration);
  return times;
}

test('32 µs at 12 MHz is a counter, with every period 384 cycles', () => {
  const times = pulseCycles(us(32), 12e6, seconds(0.01));
  expect(new Set(times.slice(1).map((time, index) => time - times[index]))).toEqual(new Set([384]));
});

test('a rate that no counter meets gets a phase accumulator', () => {
  const [tick] = elaborate(ticking(hz(70_000)), { clockHz: 12e6 }).top.ticks;
  expect(tick.step).toBeGreaterThan(1);
  expect(Math.log2(tick.modulus) % 1).toBe(0);
});

test('the mean rate is within the tolerance, on any clock', () => {
  const clocks = fc.constantFrom(12e6, 16e6, 25e6, 25.125e6);
  const rates = fc.double({ min: 1, max: 2e6, noNaN: true });
  const property = fc.property(clocks, rates, fc.constantFrom(1000, 50), (clockHz, rate, parts) => {
    const times = pulseCycles(hz(rate), clockHz, seconds(4000 / rate), { tolerance: ppm(parts) });
    const span = times.at(-1) - times[0];
    // Either end of the span may be a cycle off.
    expect(Math.abs(((times.length - 1) * clockHz) / span / rate - 1)).toBeLessThanOrEqual(ppm(parts) + 1 / span);
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

test.each([false, true])('the first pulse ends the first whole period of run (stepping: %s)', (stepEveryCycle) => {
  const sim = simulate(ticking(cycles(4)), { clockHz: 1e6, stepEveryCycle });
  const wave = waveform(sim, ['run', 'pulse'], { cell: 1 });
  for (const level of '00111111111100111011111') {
    sim.io.run.set(Number(level));
    sim.run(cycles(1));
  }
  expect(`\n${wave}`).toBe(`
run   __‾‾‾‾‾‾‾‾‾‾__‾‾‾_‾‾‾‾‾
pulse _____‾___‾___________‾_`);
});
