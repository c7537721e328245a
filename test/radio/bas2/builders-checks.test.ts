// The checks that the article gives for each building step, with its results.
import { expect, test } from 'vitest';
import { photograph } from '../../../sim/monitor.js';
import { cycles, ms, seconds } from '../../../src/language/hdl/index.js';
import { until } from '../../../src/language/simulator/index.js';
import { readMemory, readPicture, screenOf } from '../../helpers/screen.js';
import { KEYS, tape } from './alphabet.js';
import * as boards from './boards.js';

const { finished, hold, LAST_ADDRESS, pulsesOf, rateOf, writePlace } = boards;
const CLASSIC = { baud: 'classic' };
const SHIFTS = [
  { button: 'force_letters', t: 'T', f: 'F' },
  { button: 'force_figures', t: '5', f: '!' },
];

const fullOf = (character) => Array(16).fill(character.repeat(64));
const bottomRight = (sim) => readMemory(sim)[15][63] ?? ' ';
const expectWithin1Percent = (actual, expected) => expect(Math.abs(actual / expected - 1)).toBeLessThan(0.01);

/** Until the address counter has been all the way round. */
function secondsToFill(sim, address = sim.io.address) {
  const start = sim.seconds;
  sim.run(until(address, LAST_ADDRESS));
  sim.run(until(address, 0));
  return sim.seconds - start;
}

function startSquareWave(sim, line) {
  sim.start(function* () {
    for (let level = 1; ; level = 1 - level) {
      line.set(level);
      yield ms(20);
    }
  });
}

test('check 0: each data bit alone', () => {
  const sim = boards.screenAlone();
  const shown = [0, 1, 2, 4, 8, 16, 32].map((code) => {
    writePlace(sim, LAST_ADDRESS, code);
    return readPicture(sim.run(photograph(sim)))[15][63] ?? ' ';
  });
  expect(shown.join('')).toBe('@ABDHP ');
});

test('check 0: each address bit cleared', () => {
  const sim = boards.screenAlone();
  const places = Array.from({ length: 10 }, (_, bit) => {
    const address = LAST_ADDRESS - 2 ** bit;
    writePlace(sim, address, 0);
    const lines = readPicture(sim.run(photograph(sim)));
    writePlace(sim, address, 32);
    return lines.flatMap((text, line) => (text.trim() === '@' ? [`${line + 1}:${text.length}`] : [])).join();
  });
  expect(places.join(' ')).toBe('16:63 16:62 16:60 16:56 16:48 16:32 15:64 14:64 12:64 8:64');
});

test.each([
  { check: 1, figures: 0, expected: '?E  ?T' },
  { check: 2, figures: 1, expected: '?3  ?5' },
])('check $check: a ROM with all space, then with one mark', ({ figures, expected }) => {
  const sim = boards.romAlone(figures);
  const shown = [0, 1, 2, 4, 8, 16].map((baudot) => {
    sim.io.baudot.set(baudot);
    sim.run(ms(50));
    return bottomRight(sim);
  });
  expect(shown.join('')).toBe(expected);
});

test('check 3: the shift buttons choose T or 5', () => {
  const sim = boards.withShiftLatch(KEYS.T);
  for (const { button, t } of [...SHIFTS, ...SHIFTS]) {
    hold(sim, sim.io[button], 1, ms(1));
    sim.run(ms(100));
    expect(bottomRight(sim)).toBe(t);
  }
});

test.each(SHIFTS)('check 4: a write every 40 ms fills the screen with $t in 82 s', ({ button, t }) => {
  const sim = boards.withAddressCounter(KEYS.T, 'y');
  hold(sim, sim.io[button], 1, ms(1));
  expectWithin1Percent(secondsToFill(sim), 82);
  expect(readMemory(sim)).toEqual(fullOf(t));
});

test('check 5: the divide-by-7 fills it within half a second', () => {
  const sim = boards.withAddressCounter(KEYS.T, 'step');
  expect(secondsToFill(sim)).toBeLessThan(0.5);
  expect(readMemory(sim)).toEqual(fullOf('T'));
});

test('check 6: the divide-by-100 fills it in 46 s, and not while it is held', () => {
  const sim = boards.withAddressCounter(KEYS.T, 'bit_clock');
  hold(sim, sim.io.hold, 1, seconds(2));
  expect(readMemory(sim)).toEqual(screenOf());
  expectWithin1Percent(secondsToFill(sim), 46);
  expect(readMemory(sim)).toEqual(fullOf('T'));

  sim.run(until(sim.io.address, 10));
  hold(sim, sim.io.hold, 1, seconds(2));
  expect(sim.io.address.get()).toBe(10);
});

test('check 7: a space in the shift register blanks the screen in 44.5 s', () => {
  const sim = boards.withShiftRegister();
  const shiftIn = (...levels) => {
    for (const level of levels) {
      sim.io.line.set(level);
      hold(sim, sim.io.shift, 1, cycles(1));
      sim.run(cycles(1));
    }
  };
  shiftIn(1, 0, 0, 0, 0, 0, 1);
  secondsToFill(sim);
  expect(readMemory(sim)).toEqual(fullOf('T'));

  shiftIn(1, 0, 0, 0, 1, 0, 0);
  hold(sim, sim.io.home, 1, ms(1));
  sim.run(seconds(44.5 * 0.99));
  expect(bottomRight(sim)).toBe('T');
  sim.run(seconds(44.5 * 0.02));
  expect(readMemory(sim)).toEqual(screenOf());
});

test.each(SHIFTS)('check 8: a 40 ms square wave fills the screen with $f in 5 min 28 s', ({ button, f }) => {
  const sim = boards.withSampling({ erases: false, checksStopBit: true });
  hold(sim, sim.io[button], 1, ms(1));
  startSquareWave(sim, sim.io.line);
  expectWithin1Percent(secondsToFill(sim), 328);
  expect(readMemory(sim)).toEqual(fullOf(f));
});

test('check 8: the same wave gives S where a bit is 22.0 ms', () => {
  const { sim, terminal } = finished({ baud: 45.45 });
  startSquareWave(sim, sim.io.line_in);
  sim.run(seconds(1));
  expect(terminal.text).toMatch(/^S{6,}$/);
});

test('check 9: the whole circuit erases each line, writes it once, and is full in 2 min 44 s', () => {
  const probes = ['request', 'address', 'code'].map((port) => `converter.screen_${port}`);
  const { sim } = finished(CLASSIC, { probes });
  const [request, address, code] = probes.map((path) => sim.signal(path));
  const writes = [];
  sim.start(function* () {
    for (;;) {
      yield until(request, 1);
      writes.push([address.get(), code.get()]);
      yield cycles(1);
    }
  });
  startSquareWave(sim, sim.io.line_in);
  expectWithin1Percent(secondsToFill(sim, address), 164);
  expect(readMemory(sim)).toEqual(fullOf('F'));

  const pass = (line, ascii) => Array.from({ length: 64 }, (_, place) => [line * 64 + place, ascii & 0x3f]);
  const bothPasses = Array.from({ length: 16 }, (_, line) => [...pass(line, 0x20), ...pass(line, 0x46)]).flat();
  expect(writes).toEqual(bothPasses.slice(64));
});

test.each([
  { uos: true, expected: '12 ER' },
  { uos: false, expected: '12 34' },
])('check 10: figures after a space with uos=$uos', ({ uos, expected }) => {
  const { sim, send } = finished({ ...CLASSIC, uos });
  send(...tape('figs Q W space E R'));
  expect(readMemory(sim)).toEqual(screenOf(expected));
});

test('check 11: running text keeps its words whole', () => {
  const text = 'THE QUICK BROWN FOX JUMPS OVER THE LAZY DOG WHILE A STATION IN DELFT CALLS CQ ON EIGHTY METRES '.repeat(
    6,
  );
  const { sim, type } = finished(CLASSIC);
  type(text);
  const lines = readMemory(sim).filter(Boolean);
  expect(lines.join(' ')).toBe(text.trim());
  for (const line of lines.slice(0, -1)) expect(line.length).toBeGreaterThanOrEqual(56);
});

test('check 12: with no guards, a broken line fills the screen with ? in 22 to 25 s', () => {
  const sim = boards.withSampling({ erases: true, checksStopBit: false });
  sim.run(ms(20));
  sim.io.line.set(0);
  const taken = secondsToFill(sim);
  expect(taken).toBeGreaterThan(22);
  expect(taken).toBeLessThan(25);
  expect(readMemory(sim)).toEqual(fullOf('?'));
});

test('check 13: with the stop bit checked, it prints nothing', () => {
  const sim = boards.withSampling({ erases: true, checksStopBit: true });
  sim.run(ms(20));
  hold(sim, sim.io.line, 0, seconds(25));
  expect(readMemory(sim)).toEqual(screenOf());
  expect(sim.io.address.get()).toBe(0);
});

test('check 14: the divide-by-7 gives 4464 Hz with line current, and is silent without', () => {
  const { sim } = finished(CLASSIC, { probes: ['converter.dividers.step'] });
  const steps = pulsesOf(sim, 'converter.dividers.step');
  const listen = (level) => {
    sim.io.line_in.set(level);
    sim.run(ms(200));
    steps.length = 0;
    sim.run(seconds(1));
    return steps;
  };
  expectWithin1Percent(rateOf(listen(1)), 4464);
  expect(listen(0)).toEqual([]);
  expectWithin1Percent(rateOf(listen(1)), 4464);
});
