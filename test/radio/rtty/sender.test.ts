import { describe, expect, test } from 'vitest';
import { baudTick } from '../../../src/radio/bas2/dividers.js';
import { rttySender } from '../../../src/radio/rtty/sender/sender.js';
import { bit, cycles, module, ms, output, seconds } from '../../../src/language/hdl/index.js';
import { simulate, until } from '../../../src/language/simulator/index.js';
import { changesOf, framesOn } from '../../helpers/rtty.js';

// ITA2, with the first bit lowest. A figure is on the key of the letter in the same place.
const KEYS = { E: 1, A: 3, S: 5, R: 10, J: 11, T: 16, Z: 17, W: 19, Y: 21, P: 22, Q: 23, O: 24, V: 30 };
const NAMES = { ...KEYS, LF: 2, SP: 4, CR: 8, FIGS: 27, LTRS: 31 };
const nameOf = (code) => Object.keys(NAMES).find((name) => NAMES[name] === code);

const REGISTERS = ['loop', 'ptt', 'fsk', 'tone_key', 'space_tone'];

function senderAt(baud, options = {}) {
  const sender = rttySender({ leadSeconds: 0.05, tailSeconds: 0, ...options });
  const { tick: _, ...rest } = sender.ports;
  const ports = { ...rest, ...Object.fromEntries(REGISTERS.map((name) => [name, output(bit)])) };
  const top = module('top', ports, (m, io) => m.instance('sender', sender, { ...io, tick: baudTick(m, baud) }));
  const sim = simulate(top, { clockHz: 12e6 });
  const { io } = sim;
  const [loop, ptt, tone, fsk] = [io.loop, io.ptt, io.tone_key, io.fsk].map((port) => changesOf(sim, port));
  const type = (text) =>
    sim.run(function* () {
      for (const byte of Buffer.from(text, 'latin1')) {
        yield until(io.text.ready, 1);
        io.text.data.set(byte);
        io.text.valid.set(1);
        yield cycles(1);
        io.text.valid.set(0);
      }
    });
  const pulse = (port) => {
    port.set(1);
    sim.run(cycles(1));
    port.set(0);
  };
  const finish = () => sim.run(until(io.busy, 0));
  const frames = () => framesOn(loop, baud);
  const names = () =>
    frames()
      .map(({ code }) => nameOf(code))
      .join(' ');
  return { sim, io, loop, ptt, tone, fsk, type, pulse, finish, frames, names };
}

function sent(text, options = {}) {
  const { type, finish, names } = senderAt(100, options);
  type(text);
  finish();
  return names().replace(/^LTRS /, '');
}

describe('text to Baudot', () => {
  test.each([
    ['ry', 'LTRS R Y'],
    ['R Y', 'LTRS R SP Y'],
    ['599 12Z 001 A1', 'FIGS T O O SP FIGS Q W LTRS Z SP FIGS P P Q SP LTRS A FIGS Q'],
    ['1\n2\nE', 'FIGS Q CR LF FIGS W CR LF LTRS E'],
    [' E', 'SP LTRS E'],
  ])('%j has the shifts for receivers with and without unshift on space', (text, codes) => {
    expect(sent(text)).toBe(codes);
  });

  test('CR, LF and CR LF are each one line end, and a tab is a space', () => {
    expect(sent('E\rE\nE\r\nE\r\n\r\n\t')).toBe('LTRS E CR LF E CR LF E CR LF E CR LF CR LF SP');
  });

  test('each figures case has its own signs', () => {
    expect(sent('\'+=";\x07')).toBe('FIGS J Z V S');
    expect(sent('\'+=";', { figures: 'ita2' })).toBe('FIGS S Z V');
  });

  test('what has no code is dropped, and does not key the transmitter', () => {
    const { type, finish, ptt } = senderAt(100);
    type('%@\0\x0e\x0f\x7f\xc5\xff');
    finish();
    expect(ptt).toEqual([]);
    expect(sent('E%\xc5T')).toBe('LTRS E T');
  });

  test('tells of each character as it starts', () => {
    const { sim, io, type, finish } = senderAt(100);
    let told = '';
    sim.start(function* () {
      for (;;) {
        yield until(io.sent.valid, 1);
        told += String.fromCharCode(io.sent.data.get());
        yield cycles(1);
      }
    });
    type('e%1\t\r\n');
    finish();
    expect(told).toBe('E1 \r\n');
  });
});

describe('keying', () => {
  test.each([10, 45.45, 50, 75, 100, 300])('at %d Bd a character is 7.5 bits long, with edges on its bits', (baud) => {
    const { type, finish, frames, loop } = senderAt(baud);
    type('YYY');
    finish();
    const starts = frames().map(({ start }) => start * baud);
    expect(starts).toHaveLength(5);
    for (const index of [1, 2, 3, 4]) expect(Math.abs(starts[index] - starts[index - 1] - 7.5)).toBeLessThan(0.01);
    expect(loop.slice(-6).map(([at]) => Number((at * baud - starts[4]).toFixed(1)))).toEqual([0, 1, 2, 3, 4, 5]);
  });

  test.each([
    ['space', 0],
    ['mark', 1],
  ])('with fskActive=%s the FSK line follows the keying, and is low without PTT', (fskActive, active) => {
    const { sim, type, finish, fsk, ptt, loop } = senderAt(100, { fskActive });
    sim.run(ms(100));
    type('RY');
    finish();
    const keying = loop.map(([at, level]) => [at, Number(level === active)]);
    expect(fsk).toEqual(active ? [ptt[0], ...keying, ptt[1]] : keying);
  });

  test('PTT leads the tone, the tone leads the text, and LTRS fills the tail', () => {
    const { type, finish, ptt, tone, frames, names } = senderAt(50, { leadSeconds: 0.3, tailSeconds: 0.5 });
    type('5');
    finish();
    const [[on], [off]] = ptt;
    expect(names()).toBe('LTRS FIGS T LTRS LTRS LTRS LTRS');
    expect(tone[0][0] - on).toBeCloseTo(0.035, 3);
    // The first start bit has half a bit of mark before it.
    expect(frames()[0].start - on).toBeCloseTo(0.31, 3);
    expect(tone[1][0] - frames().at(-1).start).toBeCloseTo(7 / 50, 3);
    expect(off - tone[1][0]).toBeCloseTo(0.005, 3);
  });

  test('without diddle the tail is steady mark', () => {
    const { type, finish, tone, frames, names } = senderAt(50, { tailSeconds: 0.5, diddle: false });
    type('5');
    finish();
    expect(names()).toBe('LTRS FIGS T');
    expect(tone[1][0] - frames()[2].start).toBeCloseTo(7 / 50 + 0.5, 2);
  });

  test('a figure gets its shift again after idle LTRS, and after PTT has dropped', () => {
    const { sim, type, finish, names, ptt } = senderAt(100, { tailSeconds: 0.1 });
    type('1');
    sim.run(ms(300));
    type('2');
    finish();
    expect(ptt).toHaveLength(2);
    type('3');
    finish();
    expect(names()).toBe('LTRS FIGS Q LTRS FIGS W LTRS LTRS LTRS FIGS E LTRS LTRS');
  });

  test('a character that comes in any cycle near the end of a transmission goes out whole', () => {
    const first = senderAt(300);
    first.type('1');
    first.finish();
    for (const end of [first.tone[1][0], first.ptt[1][0]]) {
      for (let early = 0; early < 8; early++) {
        const { sim, type, finish, names } = senderAt(300);
        type('1');
        sim.run(cycles(Math.round(end * 12e6) - early - sim.cycle));
        type('2');
        finish();
        expect(names()).toMatch(/^LTRS FIGS Q (LTRS FIGS )?W$/);
      }
    }
  });

  test('hold keeps PTT on with LTRS until it falls', () => {
    const { sim, io, finish, names, ptt } = senderAt(100);
    sim.run(ms(1));
    io.hold.set(1);
    sim.run(ms(400));
    expect(ptt).toHaveLength(1);
    io.hold.set(0);
    finish();
    expect(names()).toBe('LTRS LTRS LTRS LTRS LTRS');
  });

  test.each([0.02, 0.045, 0.07, 0.39, 0.45])('abort after %d s ends it all within a bit, hold or no hold', (after) => {
    const { sim, io, type, pulse, ptt, fsk, tone } = senderAt(45.45, { tailSeconds: 1 });
    type('T');
    io.hold.set(1);
    sim.run(seconds(after));
    pulse(io.abort);
    sim.run(seconds(2));
    for (const [at, level] of [ptt, fsk, tone].flatMap((changes) => changes.slice(-1))) {
      expect(level).toBe(0);
      expect(at - after).toBeLessThan(0.006);
    }
    expect(io.busy.get()).toBe(0);
  });

  test('the loop has what is received, but not in local loop or while sending', () => {
    const { sim, io, type, loop } = senderAt(100, { echo: false, tailSeconds: 1 });
    const loopOnSpace = () => {
      io.received.set(0);
      sim.run(ms(1));
      return io.loop.get();
    };
    expect(loopOnSpace()).toBe(0);
    io.local_loop.set(1);
    expect(loopOnSpace()).toBe(1);
    type('RYRY');
    io.local_loop.set(0);
    expect(loopOnSpace()).toBe(1);
    expect(loop).toHaveLength(2);
  });
});
