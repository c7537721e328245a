import { describe, expect, test } from 'vitest';
import { Random } from '../../../sim/random.js';
import { hell } from '../../../src/radio/hell/design.js';
import { configure } from '../../../src/fpga/design/index.js';
import { ms, seconds, us } from '../../../src/language/hdl/index.js';
import { until } from '../../../src/language/simulator/index.js';
import { COLUMN_SECONDS, FELD, hellBench, keyedText, lengthsBetween, press } from '../../helpers/hell.js';

function withKeyboard(keyboard, options = {}) {
  const bench = hellBench({ board: 'upduino3', settings: { keyboard }, watch: ['keyboard_ready_n'], ...options });
  const { keyboard_data, keyboard_strobe, keyboard_ready_n } = bench.sim.io;
  // The code is there only around the strobe's edge.
  const strike = (text, { waitForReady = false } = {}) =>
    bench.sim.run(function* () {
      for (const character of text) {
        if (waitForReady) yield until(keyboard_ready_n, 0);
        keyboard_strobe.set(0);
        yield us(1);
        keyboard_data.set(character.charCodeAt(0));
        keyboard_strobe.set(1);
        yield us(1);
        keyboard_data.set(0x55);
        yield us(10);
      }
    });
  return { ...bench, strike };
}

describe.each(['parallel', 'classic'])('keyboard=%s', (keyboard) => {
  test('a tape reader that obeys READY is sent at full speed, in capitals', () => {
    const bench = withKeyboard(keyboard);
    bench.strike('Hell 73?', { waitForReady: true });
    bench.finish();
    expect(keyedText(bench)).toBe('HELL 73?');
  });

  test('a bouncing REPEAT sends the last character again while it is held', () => {
    const bench = withKeyboard(keyboard);
    bench.strike('R');
    bench.sim.run(ms(50));
    bench.sim.run(press(bench.sim.io.repeat_n, 1400, new Random(1)));
    bench.finish();
    expect(keyedText(bench)).toBe('RRRR');
  });

  test('REPEAT has nothing to send after power-up or STOP', () => {
    const { sim, ptt, strike } = withKeyboard(keyboard);
    const random = new Random(2);
    sim.run(ms(50));
    sim.run(press(sim.io.repeat_n, 1000, random));
    expect(ptt).toEqual([]);
    strike('R');
    sim.run(press(sim.io.stop_n, 50, random));
    sim.run(press(sim.io.repeat_n, 1000, random));
    expect(ptt).toHaveLength(2);
  });

  test('a strobe that rests low and a shorted REPEAT key nothing by themselves', () => {
    const bench = withKeyboard(keyboard, { held: ['keyboard_strobe', 'repeat_n'] });
    bench.sim.run(seconds(2));
    expect(bench.ptt).toEqual([]);
    bench.send('E');
    expect(keyedText(bench)).toBe('E');
  });
});

test('the classic keyboard is not READY until its key starts, and a key struck too soon is lost', () => {
  const bench = withKeyboard('classic');
  const readyN = bench.sim.io.keyboard_ready_n;
  expect(readyN.get()).toBe(0);
  bench.strike('AB');
  expect(readyN.get()).toBe(1);
  bench.sim.run(until(readyN, 0));
  expect(bench.sim.seconds).toBeCloseTo(COLUMN_SECONDS, 4);
  bench.finish();
  expect(keyedText(bench)).toBe('A');
});

test('as in the article, the classic keyboard prints control codes as glyphs', () => {
  const bench = withKeyboard('classic');
  bench.strike('\r\n\x7f', { waitForReady: true });
  bench.finish();
  expect(keyedText(bench)).toBe('-*_');
});

test('the parallel keyboard types 512 keys ahead, and then is not READY', () => {
  const bench = withKeyboard('parallel');
  const text = 'TYPE AHEAD 0123.'.repeat(32);
  bench.strike(text);
  expect(bench.sim.io.keyboard_ready_n.get()).toBe(0);
  bench.strike('AB');
  expect(bench.sim.io.keyboard_ready_n.get()).toBe(1);
  bench.finish();
  expect(keyedText(bench)).toBe(`${text}A`);
});

test("the parallel keyboard's Escape drops what was typed ahead", () => {
  const bench = withKeyboard('parallel');
  bench.strike('NEVER SENT\x1bOK');
  bench.finish();
  expect(keyedText(bench)).toBe('OK');
});

describe('stored texts', () => {
  const settings = { message1: 'cq de Zoë', message2: 'QSL\r\nK', message4: '73' };

  test.each([
    ['message1_n', 'CQ DE ZOE'],
    ['message2_n', 'QSL K'],
    ['message4_n', '73'],
  ])('a long, bouncing press of %s sends %s once', (pin, text) => {
    const bench = hellBench({ settings });
    bench.sim.run(ms(50));
    bench.sim.run(press(bench.sim.io[pin], 6000, new Random(4)));
    bench.sim.run(seconds(5));
    expect(keyedText(bench)).toBe(text);
  });

  test('no phase of a bouncing press gives more or less than one text', () => {
    const bench = hellBench({ settings });
    const random = new Random(5);
    for (let count = 0; count < 50; count++) {
      bench.sim.run(seconds(1 + random.uniform()));
      bench.sim.run(press(bench.sim.io.message4_n, 30 + 900 * random.uniform(), random));
    }
    bench.finish();
    expect(bench.terminal.text).toBe('73'.repeat(50));
  });

  test('a text follows what was typed before it, whole', () => {
    const bench = hellBench({ settings });
    bench.type('TNX ');
    bench.sim.run(ms(50));
    bench.sim.run(press(bench.sim.io.message2_n, 1400, new Random(6)));
    bench.send('!');
    expect(keyedText(bench)).toBe('TNX QSL K!');
  });

  test('Escape ends a text, and the next press starts it from the beginning', () => {
    const { sim, terminal, send, finish } = hellBench({ settings });
    const random = new Random(7);
    sim.run(ms(50));
    sim.run(press(sim.io.message1_n, 600, random));
    send('\x1b');
    sim.run(press(sim.io.message1_n, 50, random));
    finish();
    expect(terminal.text).toBe('CQCQ DE ZOE');
  });

  test('a button that is shorted at power-up, and spikes on another, send nothing', () => {
    const { sim, ptt } = hellBench({ settings, held: ['message1_n'] });
    const random = new Random(8);
    sim.run(function* () {
      for (let count = 0; count < 200; count++) {
        yield ms(21 + 10 * random.uniform());
        sim.io.message2_n.set(0);
        yield ms(9 * random.uniform());
        sim.io.message2_n.set(1);
      }
    });
    expect(ptt).toEqual([]);
  });

  test('a character with no glyph is named', () => {
    expect(() => configure(hell, { settings: { message3: 'RST {599}' } })).toThrow(
      'message3 has "{", which has no Hell glyph.',
    );
  });
});

describe('the call sign', () => {
  const settings = { callsign: 'n0a/p', id_interval: 9.9, id_wpm: 12 };
  const DOT = 1.2 / 12;
  /** −· −−−−− ·− −··−· ·−−· as the lengths of marks and spaces. */
  const RUNS = [...('311' + '3' + '313131313' + '3' + '113' + '3' + '311111311' + '3' + '1131311')].map(Number);
  /** No pulse of a hyphen is as long as a dot. */
  const morseStarts = (key) => {
    const long = key.filter((time, index) => index % 2 === 0 && key[index + 1] - time > 0.9 * DOT);
    return long.filter((_, index) => index % ((RUNS.length + 1) / 2) === 0);
  };

  test('it goes out in Morse between two characters, and the text goes on whole and level', () => {
    const bench = hellBench({ settings });
    bench.send(`${'-'.repeat(25)}HELL`);
    const first = bench.key.indexOf(morseStarts(bench.key)[0]);
    const morse = bench.key.splice(first, RUNS.length + 1);
    expect(lengthsBetween(morse)).toEqual(RUNS.map((dots) => expect.closeTo(dots * DOT, 3)));
    expect(keyedText({ ...bench, key: bench.key.slice(0, first) })).toBe('-'.repeat(25));
    expect(morse[0] - bench.key[first - 1]).toBeGreaterThan(7 * DOT);
    expect(keyedText(bench, FELD, morse.at(-1) + 7 * DOT)).toBe('HELL');
    expect(bench.ptt).toHaveLength(2);
  });

  test('it comes once in every id_interval', () => {
    const bench = hellBench({ settings: { ...settings, id_interval: 60 } });
    bench.send('-'.repeat(600));
    const intervals = lengthsBetween(morseStarts(bench.key));
    expect(intervals).toHaveLength(3);
    for (const interval of intervals) expect(Math.abs(interval - 60)).toBeLessThan(0.5);
  });

  test('it never keys an idle transmitter, but opens the next transmission when it is overdue', () => {
    const { sim, key, ptt, send } = hellBench({ settings });
    sim.run(seconds(60));
    send('-');
    sim.run(seconds(60));
    expect([key.length, ptt.length]).toEqual([10, 2]);
    send('-');
    expect(morseStarts(key)).toEqual([key[10]]);
    expect(key[10]).toBeGreaterThan(ptt[2]);
  });

  test('Escape breaks it off, and it stays due', () => {
    const { sim, key, ptt, type, send } = hellBench({ settings });
    type('-'.repeat(40));
    sim.run(seconds(11));
    expect(sim.io.key_out.get()).toBe(1);
    const escaped = sim.seconds;
    send('\x1b');
    sim.run(seconds(30));
    expect(key.at(-1) - escaped).toBeLessThan(1e-3);
    expect(ptt).toHaveLength(2);
    const before = key.length;
    send('-');
    expect(key.length - before).toBe(RUNS.length + 1 + 10);
  });

  test('a character with no Morse code is named', () => {
    expect(() => configure(hell, { settings: { callsign: 'N0#CALL' } })).toThrow(/callsign has "#".* no Morse code/);
  });
});
