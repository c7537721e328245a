import { describe, expect, test } from 'vitest';
import { noise, throughChannel } from '../../../../sim/radio/channel.js';
import { rttySignal } from '../../../../sim/radio/rtty-signal.js';
import { Random } from '../../../../sim/random.js';
import { superline } from '../../../../src/radio/rtty/superline/superline.js';
import { rms, sine } from '../../../helpers/audio.js';
import { framesOn, respond } from '../../../helpers/rtty.js';

const USUAL = { markHz: 2125, spaceHz: 2295, baud: 45.45 };
const random = new Random(4);
const CODES = [0b11111, 0, 0b01010, 0b10101, ...Array.from({ length: 8 }, () => random.integer(32))];

const lineFor = (samples, set = {}, signal = USUAL) =>
  respond(superline(signal), samples, ({ io }) => io.line.get(), set);
const edgesOf = (line) =>
  line.flatMap((level, index) => (level === (line[index - 1] ?? 1) ? [] : [[index / 8000, level]]));
const copy = (samples, set = {}, signal = USUAL) =>
  framesOn(edgesOf(lineFor(samples, set, signal)), signal.baud).map(({ code }) => code);
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

describe('the classic chain', () => {
  test.each([
    [2125, 2295, 45.45],
    [2125, 2975, 50],
    [1445, 1275, 75],
    [2125, 1275, 300],
    [3200, 500, 100],
    [500, 573, 45.45],
    [3200, 3180, 10],
  ])('copies %d and %d Hz at %d Bd, in AM and in FM', (markHz, spaceHz, baud) => {
    const signal = { markHz, spaceHz, baud };
    const codes = CODES.slice(0, baud < 20 ? 4 : 8);
    const samples = rttySignal(codes, { ...signal, idleBits: 4 });
    expect(copy(samples, {}, signal)).toEqual(codes);
    expect(copy(samples, { limiter: 1, input_filter: 1 }, signal)).toEqual(codes);
  });

  test('the knob brings in a space that is 140 Hz off', () => {
    const weak = throughChannel(rttySignal(CODES, { spaceHz: 2435, markGain: 0 }), { snrDb: 3, seed: 1 });
    expect(copy(weak, { space_knob: 28 }).slice(-8)).toEqual(CODES.slice(-8));
    expect(copy(weak).slice(-8)).not.toEqual(CODES.slice(-8));
  });

  test('the adder gives the difference of the detectors', () => {
    const read = (sim) =>
      ['mark_detector.level', 'space_detector.level', 'adder.video'].map((path) => sim.signal(path).get());
    const readings = respond(superline(USUAL), rttySignal([0b01010], { idleBits: 1 }), read);
    expect(readings.map(([, , video]) => video)).toEqual(readings.map(([mark, space]) => (mark >> 4) - (space >> 4)));
    expect(Math.min(...readings.map(([, , video]) => video))).toBeLessThan(-100);
  });

  test.each([{ markGain: 0.1 }, { spaceGain: 0.1 }, { markGain: 0 }, { spaceGain: 0 }])(
    'clean text copies with %j, and its bits keep their length',
    (fade) => {
      const edges = edgesOf(lineFor(rttySignal(CODES, { ...fade, amplitude: 0.35 })));
      const frames = framesOn(edges, 45.45);
      expect(frames.map(({ code }) => code)).toEqual(CODES);
      const [{ start }, next] = frames.slice(3);
      const bits = edges.filter(([at]) => at >= start && at < next.start).map(([at]) => (at - start) * 45.45);
      expect(bits).toHaveLength(6);
      for (const at of bits) expect(Math.abs(at - Math.round(at))).toBeLessThan(0.15);
    },
  );

  test('the line rests on mark with no signal, and goes back there after a space', () => {
    expect(new Set(lineFor(new Float32Array(2000)))).toEqual(new Set([1]));
    const line = lineFor([...sine(2295, 0.3, 0.1), ...new Float32Array(16_000)]);
    expect(line[790]).toBe(0);
    expect(new Set(line.slice(1600))).toEqual(new Set([1]));
  });

  test('in FM a tone swept from 1500 to 2500 Hz turns from mark to space at about 2210 Hz', () => {
    const hzAt = (index) => 1500 + (1000 * index) / 80_000;
    let phase = 0;
    const sweep = Float32Array.from(
      { length: 80_000 },
      (_, index) => 0.1 * Math.sin((phase += (Math.PI * hzAt(index)) / 4000)),
    );
    const edges = edgesOf(lineFor(sweep, { limiter: 1 })).map(([at, level]) => [Math.round(hzAt(at * 8000)), level]);
    expect(edges).toHaveLength(1);
    expect(Math.abs(edges[0][0] - 2210)).toBeLessThan(15);
  });

  test('hysteresis gives one edge for each change of a noisy signal', () => {
    const clean = rttySignal(CODES);
    const noisy = throughChannel(clean, { snrDb: 0, seed: 2 });
    const count = (samples) => edgesOf(lineFor(samples)).filter(([at]) => at > 0.3).length;
    expect(count(noisy)).toBe(count(clean));
  });

  test('the scope outputs draw a cross, and the lamps show the tone', () => {
    const seen = (hz, set = {}) => {
      const read = ({ io }) => [io.mark_scope, io.space_scope, io.mark_lamp, io.space_lamp].map((port) => port.get());
      const settled = respond(superline(USUAL), sine(hz, 0.5, 0.1), read, set).slice(400);
      const [x, y, ...lamps] = [0, 1, 2, 3].map((port) => rms(settled.map((reading) => reading[port])));
      return { shape: x > 4 * y ? 'flat' : y > 4 * x ? 'upright' : 'round', lamps };
    };
    expect(seen(2125)).toEqual({ shape: 'flat', lamps: [1, 0] });
    expect(seen(2295)).toEqual({ shape: 'upright', lamps: [0, 1] });
    expect(seen(2210)).toEqual({ shape: 'round', lamps: [0, 0] });
    expect(seen(2295, { reverse: 1 }).lamps).toEqual([1, 0]);
  });

  test('the input filter keeps a strong carrier from capturing the limiter', () => {
    const wanted = rttySignal(CODES, { amplitude: 0.03 });
    const carrier = sine(1100, 0.8, 3);
    const jammed = wanted.map((sample, index) => sample + carrier[index]);
    const swing = (set) =>
      rms(respond(superline(USUAL), jammed.subarray(0, 2000), ({ io }) => io.mark_scope.get(), set));
    expect(swing({ limiter: 1, input_filter: 1 })).toBeGreaterThan(5 * swing({ limiter: 1 }));
    expect(copy(jammed, { limiter: 1, input_filter: 1 }).slice(-CODES.length)).toEqual(CODES);
  });

  test('reverse copies a signal whose tones are swapped', () => {
    expect(copy(rttySignal(CODES, { markHz: 2295, spaceHz: 2125 }), { reverse: 1 })).toEqual(CODES);
  });

  test.each([0, 1])('the squelch holds noise back and lets a weak signal through, with limiter=%d', (limiter) => {
    const hiss = noise(48_000, 0.2, new Random(5));
    expect(mean(lineFor(hiss.subarray(0, 16_000), { limiter }))).toBeLessThan(0.8);
    expect(copy(hiss, { limiter, squelch: 1 })).toEqual([]);
    const weak = throughChannel(rttySignal(CODES, { idleBits: 32 }), { snrDb: 0, seed: 3 });
    expect(copy(weak, { limiter, squelch: 1 })).toEqual(CODES);
  });

  test.each([0, 2, 4, 6, 8, 10, 12, 14])(
    'the squelch opens in step with RYRY that is cut off after %d bits',
    (bits) => {
      const signal = { ...USUAL, spaceHz: 2975, baud: 200 };
      const ryry = rttySignal(Array(6).fill([0b01010, 0b10101]).flat(), { ...signal, idleBits: 0 });
      const codes = copy(ryry.subarray(bits * 40), { squelch: 1 }, signal);
      expect(codes.length).toBeGreaterThan(3);
      expect(new Set(codes.slice(0, -1))).toEqual(new Set([0b01010, 0b10101]));
    },
  );

  test('the squelch passes the first character after a lead of two bits, and the last before silence', () => {
    const samples = [
      ...noise(4000, 0.02, new Random(6)),
      ...rttySignal(CODES.slice(2, 7), { idleBits: 2 }).slice(0, -352),
    ];
    expect(copy([...samples, ...new Float32Array(4000)], { squelch: 1 })).toEqual(CODES.slice(2, 7));
  });

  test('tones that the filters cannot separate are refused', () => {
    expect(() => superline({ ...USUAL, spaceHz: 2190 })).toThrow(/65 Hz apart.*73 Hz wide/);
  });
});
