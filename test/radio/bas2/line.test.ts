import { describe, expect, test } from 'vitest';
import { Teleprinter } from '../../../sim/teleprinter.js';
import { BOARDS } from '../../../src/fpga/boards/index.js';
import { bas2 as converter } from '../../../src/radio/bas2/bas2.js';
import { baudTick } from '../../../src/radio/bas2/dividers.js';
import { bas2 } from '../../../src/radio/bas2/design.js';
import { configure } from '../../../src/fpga/design/index.js';
import { bit, input, module, ms, output, seconds, select, unsigned } from '../../../src/language/hdl/index.js';
import { simulate } from '../../../src/language/simulator/index.js';
import { readMemory, screenOf } from '../../helpers/screen.js';
import { KEYS, tape } from './alphabet.js';
import { CLOCK_HZ, finished, hold, pulsesOf, rateOf } from './boards.js';

const TICK = 'converter.tick';
const BIT_CLOCK = 'converter.dividers.bit_clock';
const STEP = 'converter.dividers.step';
const DATA_VALID = 'converter.stop_bit_check.data_valid';
/** One bit at `baud=50`. */
const BIT_SECONDS = 0.02;
const bits = (count) => seconds(count * BIT_SECONDS);

const at50 = (probes) => finished({ baud: 50 }, { probes });
const errorOf = (actual, expected) => Math.abs(actual / expected - 1);

/** Keys runs of space and mark in turn, each so many bits long, and ends on mark. */
function keyRuns(sim, ...runs) {
  runs.forEach((length, index) => hold(sim, sim.io.line_in, index % 2, bits(length)));
  sim.io.line_in.set(1);
  sim.run(bits(10));
}

describe('the dividers', () => {
  test.each([
    ['classic', 1e6 / 32],
    [undefined, 31_815],
    [50, 35_000],
    [75, 52_500],
    [100, 70_000],
  ])('baud=%s is a tick of %d Hz, divided by 7 and by 100', (baud, tickHz) => {
    const probes = [TICK, STEP, BIT_CLOCK];
    const { sim, send } = finished(baud ? { baud } : {}, { probes });
    const [ticks, steps, clocks] = probes.map((path) => pulsesOf(sim, path));
    send(KEYS.R);
    expect(errorOf(rateOf(ticks), tickHz)).toBeLessThan(0.001);
    expect(errorOf(rateOf(steps), tickHz / 7)).toBeLessThan(0.001);
    expect(errorOf(rateOf(clocks), tickHz / 700)).toBeLessThan(0.001);
  });

  test.each(BOARDS.map(({ name }) => name))('on %s, every speed is within a thousandth and copies', (board) => {
    for (const [index, baud] of [10, 45.45, 56.88, 110, 211.3, 300].entries()) {
      const { sim, type, terminal } = finished({ baud, video: index % 2 === 0 }, { board, probes: [BIT_CLOCK] });
      const clocks = pulsesOf(sim, BIT_CLOCK);
      type('RY1');
      expect(errorOf(rateOf(clocks.slice(0, 7)), baud)).toBeLessThan(0.001);
      expect(terminal.text).toBe('RY1');
    }
  });

  test('the tick can change while it runs', () => {
    const ports = { line: input(bit, { idle: 1 }), slow: input(bit), text: output(unsigned(8)) };
    const twoSpeeds = module('two_speeds', ports, (m, { line, slow, text }) => {
      const tick = select(slow, baudTick(m, 50, 'slow_tick'), baudTick(m, 300, 'fast_tick'));
      m.instance('converter', converter({ figures: 'us' }), { tick, line, text: { data: text } });
    });
    const sim = simulate(twoSpeeds, { clockHz: CLOCK_HZ });
    let text = '';
    sim.io.text.onChange((code) => (text += String.fromCharCode(code)));
    sim.run(ms(1));
    for (const [baud, names] of [
      [300, 'F A S T'],
      [50, 'S L O W'],
      [300, 'F A S T'],
    ]) {
      sim.io.slow.set(baud === 50);
      sim.run(new Teleprinter(sim.io.line, { baud }).sendCodes(tape(names)));
    }
    expect(text).toBe('FASTSLOWFAST');
  });

  test.each([9.9, 301])('baud=%d is refused with the range', (baud) => {
    expect(() => configure(bas2, { settings: { baud } })).toThrow('10 to 300 Bd');
  });
});

describe('the shift register', () => {
  test('there is no bit clock while idle, and seven in mid-bit after a start edge', () => {
    const { sim, send } = at50([BIT_CLOCK]);
    const clocks = pulsesOf(sim, BIT_CLOCK);
    // The divide-by-7 runs free, so each wait meets it in another phase.
    for (let wait = 300; wait < 300.2; wait += 0.03) {
      sim.run(ms(wait));
      expect(clocks).toEqual([]);
      const start = sim.seconds;
      send(KEYS.Y);
      const offsets = clocks.splice(0).map((time, index) => (time - start) / BIT_SECONDS - index);
      expect(offsets).toHaveLength(7);
      for (const offset of offsets) expect(Math.abs(offset - 0.5)).toBeLessThan(0.01);
    }
  });

  test('a space under half a bit starts nothing, however often it comes', () => {
    const { sim } = at50([BIT_CLOCK]);
    const clocks = pulsesOf(sim, BIT_CLOCK);
    keyRuns(sim, ...Array.from({ length: 41 }, (_, index) => (index % 2 ? 0.013 : 0.49)));
    expect(clocks).toEqual([]);
    keyRuns(sim, 0.51);
    expect(clocks).toHaveLength(7);
  });

  test.each([0.94, 1.06])('a sender at %d times the speed still copies', (factor) => {
    const { type, terminal } = finished({ baud: 50 }, { baud: 50 * factor });
    type('RYRY THE 599');
    expect(terminal.text).toBe('RYRY THE 599');
  });
});

describe('the start bit', () => {
  test('a broken line prints nothing, stops the divide-by-7, and costs no later character', () => {
    const { sim, type, terminal } = at50([STEP]);
    const steps = pulsesOf(sim, STEP);
    const brokenAt = sim.seconds;
    hold(sim, sim.io.line_in, 0, seconds(5));
    expect(steps.at(-1) - brokenAt).toBeLessThan(7 * BIT_SECONDS);
    sim.run(bits(1));
    type('OK');
    expect(terminal.text).toBe('OK');
    expect(readMemory(sim)).toEqual(screenOf('OK'));
  });

  test.each([false, true])('a space at power-up is no start bit, with invert=%s', (invert) => {
    const sim = simulate(configure(bas2, { settings: { baud: 50, invert } }), { watch: [BIT_CLOCK] });
    const clocks = pulsesOf(sim, BIT_CLOCK);
    hold(sim, sim.io.line_in, Number(invert), bits(3));
    sim.run(bits(10));
    expect(clocks).toEqual([]);
  });
});

describe('the stop bit', () => {
  test('the stop bit is sampled 6.4 bits after the start edge', () => {
    const { sim, send } = at50([DATA_VALID]);
    const valid = pulsesOf(sim, DATA_VALID);
    const start = sim.seconds;
    send(KEYS.E);
    expect(valid).toHaveLength(1);
    expect(Math.abs((valid[0] - start) / BIT_SECONDS - 6.4)).toBeLessThan(0.01);
  });

  test.each([
    { markFrom: 6.38, expected: 'E' },
    { markFrom: 6.42, expected: '' },
    { markFrom: 9, expected: '' },
  ])('an E whose stop bit starts after $markFrom bits gives $expected', ({ markFrom, expected }) => {
    const { sim, terminal } = at50();
    keyRuns(sim, 1, 1, markFrom - 2);
    expect(terminal.text).toBe(expected);
    expect(readMemory(sim)).toEqual(screenOf(expected));
  });

  test('a FIGS without its stop bit does not shift', () => {
    const { sim, send, terminal } = at50();
    keyRuns(sim, 1, 2, 1, 2, 1);
    send(KEYS.Q);
    expect(terminal.text).toBe('Q');
  });

  test.each([1, 1.5, 2])('characters back to back with %d stop bits all arrive', (stopBits) => {
    const { send, terminal } = finished({}, { stopBits });
    send(...Array(20).fill(tape('R Y blank T ltrs E')).flat());
    expect(terminal.text).toBe('RYTE'.repeat(20));
  });
});

describe('the line input', () => {
  test.each([false, true])('with invert=%s, mark is read the right way up and space lights its lamp', (invert) => {
    const { sim, send, terminal } = finished({ invert }, { probes: ['space_led'] });
    expect([sim.io.line_in.get(), sim.io.space_led.get()]).toEqual([invert ? 0 : 1, 0]);
    send(...tape('R Y'));
    expect(terminal.text).toBe('RY');
    hold(sim, sim.io.line_in, Number(invert), ms(1));
    expect(sim.io.space_led.get()).toBe(1);
  });

  test.each([false, true])('with invert=%s and nothing wired, nothing prints', (invert) => {
    const sim = simulate(configure(bas2, { settings: { invert } }), { watch: [DATA_VALID] });
    const valid = pulsesOf(sim, DATA_VALID);
    sim.run(seconds(1));
    expect(valid).toEqual([]);
  });
});
