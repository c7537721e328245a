import { describe, expect, test } from 'vitest';
import { exercise, exerciseSettings } from '../../../sim/testbenches/station.js';
import { Random } from '../../../sim/random.js';
import { OUT } from '../../../src/radio/station/ports.js';
import { station } from '../../../src/radio/station/design.js';
import { configure } from '../../../src/fpga/design/index.js';
import { cycles, ms, seconds } from '../../../src/language/hdl/index.js';
import { first, rising, simulate, until } from '../../../src/language/simulator/index.js';
import { edgesOf } from '../../helpers/hell.js';
import {
  BRISK,
  F,
  hellText,
  morsePulses,
  morseText,
  pulsesOf,
  rttyText,
  stationBench,
  within,
} from '../../helpers/station.js';

const MODES = ['rtty', 'hell', 'cw'];
const DOT = 1.2 / BRISK.wpm;
const STRAIGHT_DOTS = 5;

/** Asks for a mode on the serial port or on the keyboard. */
function* askFor(mode, { terminal, operator }, random) {
  if (random.integer(2)) yield* terminal.send(`\x03mode ${mode}\r`);
  else yield* operator.keyboard.type(F(5 + MODES.indexOf(mode)));
}

/** Changes the mode at random moments, with text between. Gives what each mode has to send. */
function* changeModes(bench, random, sends) {
  const texts = { rtty: '', hell: '', cw: '' };
  for (let step = 0; step < 12; step++) {
    const mode = random.pick([...MODES, 'cw']);
    yield* askFor(mode, bench, random);
    const text = Array.from({ length: sends(mode) ? random.integer(3) : 0 }, () => random.pick('AEMRY5')).join('');
    texts[mode] += text;
    yield* bench.terminal.send(text);
    yield ms(random.pick([0, 30, 600]) * random.uniform());
  }
  return texts;
}

function expectOneModeAtATime({ key, ptt, fsk }) {
  expect([key, ptt, fsk].map((edges) => edges.length % 2)).toEqual([0, 0, 0]);
  expect(pulsesOf(ptt).flatMap((span) => within(fsk, span))).toEqual(fsk);
  for (const span of pulsesOf(ptt)) expect(within(key, span).length > 0).not.toBe(within(fsk, span).length > 0);
  for (const pulse of pulsesOf(key)) expect(within(ptt, pulse)).toEqual([]);
}

describe('changing mode', () => {
  test.each([1, 2, 3, 4])('all text goes out whole, in the mode that it was typed in (seed %d)', (seed) => {
    const bench = stationBench({ settings: BRISK });
    const texts = bench.sim.run(changeModes(bench, new Random(seed), () => true));
    bench.finish();
    expectOneModeAtATime(bench);
    expect({ rtty: rttyText(bench.fsk, BRISK.baud), hell: hellText(bench), cw: morseText(bench, BRISK.wpm) }).toEqual(
      texts,
    );
  });

  test.each([5, 6, 7, 8])(
    'a hand that keys on regardless gives only whole elements, and only in CW (seed %d)',
    (seed) => {
      const bench = stationBench({ settings: BRISK });
      const { sim, operator } = bench;
      const random = new Random(seed);
      const handRandom = random.fork();
      let isKeying = true;
      const hand = sim.start(function* () {
        while (isKeying) {
          const contacts = handRandom.pick([['dit'], ['dah'], ['dit', 'dah'], ['straight']]);
          const isStraight = contacts[0] === 'straight';
          if (isStraight) yield seconds(8 * DOT);
          yield* operator.hold(seconds(DOT * (isStraight ? STRAIGHT_DOTS : 1 + 5 * handRandom.uniform())), ...contacts);
          yield seconds(DOT * (1 + 4 * handRandom.uniform()));
        }
      });
      const texts = sim.run(changeModes(bench, random, (mode) => mode !== 'cw'));
      sim.run(operator.command('mode cw'));
      sim.run(ms(300));
      isKeying = false;
      while (!hand.done) sim.run(ms(50));
      bench.finish();

      expectOneModeAtATime(bench);
      expect([rttyText(bench.fsk, BRISK.baud), hellText(bench)]).toEqual([texts.rtty, texts.hell]);
      const dots = morsePulses(bench).map(([start, end]) => Number(((end - start) / DOT).toFixed(1)));
      expect(dots.length).toBeGreaterThan(3);
      expect(dots.filter((length) => ![1, 3, STRAIGHT_DOTS].includes(length))).toEqual([]);
    },
  );

  test('a contact that closes in the very cycles of the change is sent whole before the next mode, or not at all', () => {
    const { sim, operator, key, ptt, type, command, finish } = stationBench({
      settings: { mode: 'cw', wpm: 400, message1: 'X' },
    });
    const wanted = sim.signal('core.controller.wanted_mode');
    const [port, writing] = ['port', 'writing'].map((name) => sim.signal(`core.controller.sequencer.${name}`));
    const leaveCw = () => {
      command('mode cw');
      type('\x03mode rtty\rE');
      do sim.run(rising(writing));
      while (port.get() !== OUT.space_tone_step);
      return sim.cycle;
    };
    // The program's last steps always take as long, so one trial tells when the change will come.
    const typed = leaveCw();
    sim.run(until(wanted, 'rtty'));
    const delay = sim.cycle - typed;
    const outcomes = new Set();
    for (let offset = -16; offset <= 8; offset++) {
      type('\x1b');
      finish();
      key.length = ptt.length = 0;
      leaveCw();
      sim.run(cycles(delay + offset));
      sim.run(operator.hold(ms(8), offset % 2 ? 'dah' : 'straight'));
      sim.run(ms(30));
      expect(ptt[0]).toBeGreaterThan(Math.max(0, ...key));
      const lengths = pulsesOf(key).map(([start, end]) => Math.round((end - start) * 1000));
      expect(lengths).toBeOneOf([[], [offset % 2 ? 9 : 8]]);
      outcomes.add(lengths.length);
    }
    expect([...outcomes]).toEqual([1, 0]);
  });

  test('a key that is closed while CW comes on stays silent, and an armed recording does not hold the mode', () => {
    const { sim, operator, key, command } = stationBench({ settings: BRISK, watch: ['prog_led'] });
    operator.close('straight');
    command('mode cw');
    sim.run(ms(100));
    operator.open('straight');
    sim.run(operator.tap('prog'));
    expect(sim.io.prog_led.get()).toBe(1);
    expect(command('mode rtty')).toMatch(/^RTTY/);
    expect([sim.io.prog_led.get(), key]).toEqual([0, []]);
  });

  test('in CW, PROG records and START plays, and the paddle breaks in on text', () => {
    const bench = stationBench({ settings: BRISK });
    const { sim, operator } = bench;
    bench.command('mode cw');
    sim.run(operator.tap('prog'));
    sim.run(operator.paddle('AN'));
    bench.finish();
    sim.run(operator.tap('start'));
    bench.finish();
    sim.run(ms(100));
    bench.type(`E ${'0'.repeat(700)}`);
    expect(bench.key).toHaveLength(18);
    sim.run(operator.hold(ms(6), 'dah'));
    bench.finish();
    expect(morseText(bench, BRISK.wpm)).toBe('ANANET');
    expect(bench.ptt).toEqual([]);
  });
});

describe('the serial port', () => {
  const random = new Random(9);
  const page = Array.from({ length: 3000 }, () => random.pick('EEETIAN')).join('');
  const fast = { mode: 'cw', wpm: 400, message1: 'X' };

  test('a pasted page loses nothing, with commands before it and behind it', () => {
    const bench = stationBench({ settings: fast, watch: ['overflow_led'] });
    bench.type(`${'\x03help\r'.repeat(8)}${page}\x03status\r`);
    bench.finish();
    expect(morseText(bench, 400)).toBe(page);
    expect(bench.terminal.text).toContain('WPM=400');
    expect(bench.sim.io.overflow_led.get()).toBe(0);
  });

  test('without flow control 2500 characters fit, and a loss rings and lights the lamp until Escape', () => {
    const { sim, terminal, type } = stationBench({ watch: ['overflow_led'], terminal: { flowControl: false } });
    type(page.slice(0, 2500));
    expect([sim.io.overflow_led.get(), terminal.take()]).toEqual([0, '\x13']);
    type(page.slice(2500));
    expect(sim.io.overflow_led.get()).toBe(1);
    expect(terminal.take()).toContain('\x07');
    type('\x1b');
    sim.run(ms(1));
    expect(sim.io.overflow_led.get()).toBe(0);
    expect(terminal.text).toContain('\x11');
  });

  const stoppers = {
    Escape: (bench) => bench.type('\x1b'),
    'Esc on the keyboard': (bench) => bench.sim.run(bench.operator.keyboard.sendBytes([0x76])),
    STOP: (bench) => bench.sim.run(bench.operator.hold(ms(1), 'stop')),
    'the stop command': (bench) => bench.type('\x03stop\r'),
  };
  // An element is a dot, a Hell pulse or an RTTY bit. The key has to be up by then, and PTT once the tone has faded.
  const elements = { cw: DOT, hell: 0.00816, rtty: 1 / BRISK.baud };

  test.each(MODES)('in %s, every way to stop acts within one element and drops all that waits', (mode) => {
    const bench = stationBench({ settings: BRISK });
    const { sim, key, fsk, ptt } = bench;
    const keying = mode === 'rtty' ? sim.io.fsk_out : sim.io.key_out;
    bench.command(`mode ${mode}`);
    bench.command(`store 1 ${'0'.repeat(120)}`);
    for (const [name, stop] of Object.entries(stoppers)) {
      bench.type('\x03send 1\r'.repeat(name === 'the stop command' ? 3 : 7));
      sim.run(ms(200));
      expect(sim.run(first(until(keying, 1), seconds(1))), name).toBe(0);
      stop(bench);
      const stopped = sim.seconds;
      sim.run(seconds(1));
      expect(Math.max(...key, ...fsk) - stopped, name).toBeLessThan(elements[mode] + 0.001);
      expect(Math.max(0, ...ptt) - stopped, name).toBeLessThan(0.025);
      expect(
        [key, ptt, fsk].map((edges) => edges.length % 2),
        name,
      ).toEqual([0, 0, 0]);
    }
  });

  test('Escape ends the text that a mode change waits for, and what is typed next goes out in the new mode', () => {
    const bench = stationBench({ settings: BRISK });
    bench.type(`${'R'.repeat(100)}\x03mode cw\rLOST`);
    bench.sim.run(ms(300));
    bench.type('\x1bKEPT');
    bench.finish();
    expect(morseText(bench, BRISK.wpm)).toBe('KEPT');
    expect(bench.ptt[1]).toBeLessThan(0.4);
  });
});

describe('power-up and reset', () => {
  test.each(['high', 'low'])('with key_active=%s and every contact closed, nothing keys', (key_active) => {
    const held = ['dit_n', 'dah_n', 'straight_n', 'start_n', 'prog_n', 'ps2_clock', 'ps2_data', 'uart_rx'];
    const { sim, key, ptt, fsk } = stationBench({ settings: { mode: 'cw', key_active }, held, watch: ['audio_out'] });
    const audio = edgesOf(sim, sim.io.audio_out);
    sim.run(seconds(1));
    expect(sim.io.key_out.get()).toBe(Number(key_active === 'low'));
    expect([key, ptt, fsk, audio]).toEqual([[], [], [], []]);
  });

  test.each(MODES)('a reset in the midst of %s ends it for good, and brings the settings back', (mode) => {
    const { sim, key, ptt, fsk, type, command } = stationBench({ settings: BRISK });
    type(`\x03mode ${mode}\r${'0'.repeat(600)}`);
    sim.run(until(mode === 'rtty' ? sim.io.fsk_out : sim.io.key_out, 1));
    sim.reset.set(1);
    sim.run(cycles(1));
    expect(['key_out', 'ptt_out', 'fsk_out'].map((pin) => sim.io[pin].get())).toEqual([0, 0, 0]);
    const edges = [key, ptt, fsk].flat().length;
    sim.run(cycles(400));
    sim.reset.set(0);
    sim.run(seconds(1));
    expect([key, ptt, fsk].flat()).toHaveLength(edges);
    expect(command('status')).toMatch(/^RTTY BAUD=150/);
  });
});

test.each([
  ['icebreaker', 'sigma-delta', 'PMOD2.7', 'PMOD2.9'],
  ['icebreaker', 'i2s', 'PMOD1A.7', 'PMOD1A.9'],
  ['icesugar', 'sigma-delta', 'PMOD4.1', 'PMOD4.3'],
  ['icesugar', 'i2s', 'PMOD2.7', 'PMOD2.9'],
  ['upduino3', 'sigma-delta', 'PMOD_ROW.1', 'PMOD_ROW.3'],
])('on %s with %s, the keyboard is on pins 1 and 3 of one Pmod row', (board, audio_input, ...positions) => {
  const { signals } = configure(station, { board, settings: { audio_input } }).placement;
  const positionOf = (pin) => signals.find(({ name }) => name === pin).pads[0].position;
  expect(['ps2_data', 'ps2_clock'].map(positionOf)).toEqual(positions);
});

test('the testbench for verify keys all three modes', () => {
  const sim = simulate(configure(station, { settings: exerciseSettings }), { watch: [] });
  const [key, ptt, fsk] = ['key_out', 'ptt_out', 'fsk_out'].map((pin) => edgesOf(sim, sim.io[pin]));
  sim.run(exercise(sim));
  expectOneModeAtATime({ key, ptt, fsk });
  expect([ptt.length, morsePulses({ key, ptt }).length]).toEqual([4, 2]);
});
