import { describe, expect, test } from 'vitest';
import { Random } from '../../../sim/random.js';
import { SerialTerminal } from '../../../sim/serial-terminal.js';
import { ms, seconds, us } from '../../../src/language/hdl/index.js';
import { until } from '../../../src/language/simulator/index.js';
import { CLASSIC, edgesOf, FELD, hellBench, keyedText, lengthsBetween, press } from '../../helpers/hell.js';

function randomText(length) {
  const random = new Random(length);
  return Array.from({ length }, () => random.pick('ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789')).join('');
}

describe('the queue', () => {
  test('a pasted page of 3000 characters loses nothing, though the terminal stops 50 ms late', () => {
    const bench = hellBench({ watch: ['overflow_led'], terminal: { lagSeconds: 0.05 } });
    const page = randomText(3000);
    bench.send(page);
    expect(keyedText(bench)).toBe(page);
    expect(bench.sim.io.overflow_led.get()).toBe(0);
  });

  test('without flow control 2048 characters are kept, and the loss shows until Escape', () => {
    const bench = hellBench({ watch: ['overflow_led'], terminal: { flowControl: false } });
    const page = randomText(2100);
    bench.send(page);
    const sent = keyedText(bench);
    expect(sent.length).toBeGreaterThanOrEqual(2048);
    expect(sent).toBe(page.slice(0, Math.min(sent.length, 2099)));
    for (const code of ['\x13', '\x07', '\x11']) expect(bench.terminal.text).toContain(code);
    expect(bench.sim.io.overflow_led.get()).toBe(1);
    bench.send('\x1b');
    expect(bench.sim.io.overflow_led.get()).toBe(0);
  });
});

describe('stopping', () => {
  test.each([
    ['feld', FELD, 2 / 245],
    ['classic', CLASSIC, 1 / 157.5],
  ])('Escape at any moment stops raster=%s within one shortest pulse', (raster, geometry, element) => {
    const bench = hellBench({ settings: { raster } });
    const { sim, key, ptt, type, send } = bench;
    const random = new Random(1);
    let cutShort = 0;
    for (let count = 0; count < 200; count++) {
      type('HB#8M');
      sim.run(seconds(random.uniform()));
      type('\x1b');
      const escaped = sim.seconds;
      cutShort += sim.io.key_out.get();
      sim.run(seconds(1));
      expect([key.length % 2, ptt.length]).toEqual([0, 2 * (count + 1)]);
      expect((key.at(-1) ?? 0) - escaped).toBeLessThan(element);
      expect(ptt.at(-1) - escaped).toBeLessThan(0.02);
      // The tone takes 4.7 ms to die away.
      expect(ptt.at(-1) - (key.at(-1) ?? 0)).toBeGreaterThan(4.7e-3);
    }
    expect(cutShort).toBeGreaterThan(20);
    expect(Math.min(...lengthsBetween(key))).toBeGreaterThan(0.999 * element);
    send('NEXT');
    expect(keyedText(bench, geometry, ptt.at(-2))).toBe('NEXT');
  });

  test('Escape gets through straight after a paste of 1000 characters', () => {
    const { sim, ptt, send } = hellBench();
    send(`${randomText(1000)}\x1b`);
    expect(ptt).toHaveLength(2);
    expect(sim.seconds).toBeLessThan(0.15);
  });

  test('a bouncing STOP empties the queue, and nothing starts while it is held', () => {
    const { sim, key, ptt, type, terminal } = hellBench();
    type('FIRST');
    sim.run(ms(200));
    const pressed = sim.seconds;
    sim.start(press(sim.io.stop_n, 1000, new Random(2)));
    sim.run(ms(500));
    type('SECOND');
    sim.run(seconds(5));
    expect([key.length % 2, ptt.length, terminal.text]).toEqual([0, 2, 'F']);
    expect(key.at(-1) - pressed).toBeLessThan(2 / 245);
    expect(ptt[1] - pressed).toBeLessThan(0.02);
  });
});

test.each([
  ['high', 0],
  ['low', 1],
])('with key_active=%s nothing is active during or after a reset in mid-pulse', (key_active, resting) => {
  const { sim, key, ptt, type } = hellBench({ settings: { key_active }, watch: ['audio_out'] });
  const levels = () => [sim.io.key_out.get(), sim.io.ptt_out.get(), sim.io.audio_out.get()];
  expect([levels(), key, ptt]).toEqual([[resting, 0, 0], [], []]);
  type('HHHH');
  sim.run(until(sim.io.key_out, 1 - resting));
  sim.reset.set(1);
  sim.run(us(0.2));
  expect(levels()).toEqual([resting, 0, 0]);
  const changes = ['key_out', 'ptt_out', 'audio_out'].map((pin) => edgesOf(sim, sim.io[pin]));
  type('IGNORED');
  sim.reset.set(0);
  sim.run(seconds(5));
  expect(changes).toEqual([[], [], []]);
});

describe('a bad serial line', () => {
  function disturb({ sim }, count, lowUs, highUs) {
    sim.run(function* () {
      for (let done = 0; done < count; done++) {
        sim.io.uart_rx.set(0);
        yield us(lowUs());
        sim.io.uart_rx.set(1);
        yield us(highUs());
      }
    });
  }

  function expectRecovery(bench) {
    bench.send('OK');
    expect(keyedText(bench, FELD, bench.ptt.at(-2))).toBe('OK');
  }

  test.each([100, 1000, 250_000, 10_000_000])(
    'a break of %i µs keys nothing, and text can follow at once',
    (length) => {
      const bench = hellBench();
      disturb(
        bench,
        3,
        () => length,
        () => 20,
      );
      expect(bench.ptt).toEqual([]);
      expectRecovery(bench);
    },
  );

  test('a line that is low from power-up keys nothing', () => {
    const bench = hellBench({ held: ['uart_rx'] });
    disturb(
      bench,
      1,
      () => 5e6,
      () => 1e6,
    );
    expect(bench.ptt).toEqual([]);
    expectRecovery(bench);
  });

  test('spikes key nothing', () => {
    const [bench, random] = [hellBench(), new Random(3)];
    disturb(
      bench,
      5000,
      () => 0.1 + 2 * random.uniform(),
      () => 10 + 200 * random.uniform(),
    );
    expect(bench.ptt).toEqual([]);
    expectRecovery(bench);
  });

  test.each([3, 10, 30, 100])('half a second of noise with runs near %i µs sends two characters at most', (mean) => {
    const [bench, random] = [hellBench(), new Random(mean)];
    const run = () => -mean * Math.log(1 - random.uniform());
    disturb(bench, 250_000 / mean, run, run);
    bench.sim.run(seconds(2));
    expect(bench.terminal.text.length).toBeLessThanOrEqual(2);
    expect([bench.sim.io.key_out.get(), bench.sim.io.ptt_out.get()]).toEqual([0, 0]);
    expectRecovery(bench);
  });

  test.each([9600, 19_200, 38_400, 57_600])('a page from a terminal set to %i Bd is not transmitted', (baud) => {
    const { sim, terminal } = hellBench();
    sim.run(new SerialTerminal(sim, { baud, flowControl: false }).send(randomText(500)));
    sim.run(seconds(2));
    expect(terminal.text.length).toBeLessThanOrEqual(2);
    expect(sim.io.ptt_out.get()).toBe(0);
  });

  test('cursor and function keys key nothing', () => {
    const bench = hellBench();
    bench.send('\x1b[A\x1b[1;5C\x1b[15~\x1bOP\x1bOB');
    expect(bench.ptt).toEqual([]);
    bench.type('\x1b');
    bench.sim.run(ms(50));
    expectRecovery(bench);
  });
});
