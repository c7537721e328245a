import { describe, expect, test } from 'vitest';
import { SerialTerminal } from '../../../sim/serial-terminal.js';
import { sendFrame } from '../../../sim/start-stop.js';
import { cycles, ms, us } from '../../../src/language/hdl/index.js';
import { textPort } from '../../../src/radio/shared/text-port.js';
import { simulate, until } from '../../../src/language/simulator/index.js';

const [BELL, XON, XOFF] = ['\x07', '\x11', '\x13'];

function start(clockHz = 12e6) {
  const sim = simulate(textPort, { clockHz });
  const { rx, tx, text } = sim.io;
  const terminal = new SerialTerminal(sim, { rx, tx, flowControl: false });
  sim.run(us(10));
  const type = (data) => {
    sim.run(terminal.send(data));
    sim.run(us(200));
  };
  const take = (most = Infinity) => {
    let taken = '';
    while (text.valid.get() && taken.length < most) {
      taken += String.fromCharCode(text.data.get());
      text.ready.set(1);
      sim.run(cycles(1));
      text.ready.set(0);
      sim.run(cycles(3));
    }
    sim.run(us(200));
    return taken;
  };
  return { sim, terminal, type, take };
}

test.each([12e6, 16e6, 25e6, 25.125e6])('every byte but Escape comes through in order at %i Hz', (clockHz) => {
  const { type, take } = start(clockHz);
  const bytes = Array.from({ length: 256 }, (_, byte) => byte).filter((byte) => byte !== 0x1b);
  type(bytes);
  expect(take()).toBe(String.fromCharCode(...bytes));
});

test('XOFF goes out once at 1024 waiting characters, and XON once below 960', () => {
  const { terminal, type, take } = start();
  type('x'.repeat(1023));
  expect(terminal.take()).toBe('');
  type('x');
  expect(terminal.take()).toBe(XOFF);
  type('x'.repeat(36));
  take(100);
  expect(terminal.take()).toBe('');
  take(1);
  expect(terminal.take()).toBe(XON);
});

test('the 2049th character is lost, with a bell and the overflow flag', () => {
  const { sim, terminal, type, take } = start();
  type('x'.repeat(2048));
  expect([terminal.take(), sim.io.overflow.get()]).toEqual([XOFF, 0]);
  type('y');
  expect(terminal.take()).toBe(BELL);
  expect(take()).toBe('x'.repeat(2048));
  expect(sim.io.overflow.get()).toBe(1);
});

test.each(['Escape', 'clear'])('%s aborts once, empties the queue and lets the terminal go on', (way) => {
  const { sim, terminal, type, take } = start();
  type('x'.repeat(1100));
  const aborts = [];
  sim.io.abort.onChange((level) => aborts.push(level));
  if (way === 'Escape') type('\x1b');
  else {
    sim.io.clear.set(1);
    sim.run(cycles(1));
    sim.io.clear.set(0);
  }
  type('new');
  expect([aborts, take(), terminal.text]).toEqual([[1, 0], 'new', XOFF + XON]);
});

describe('after Escape', () => {
  test.each([
    ['[A', 0, ''],
    ['[1;5Cab', 0, 'ab'],
    ['OPab', 8, 'ab'],
    ['ab', 0, 'ab'],
    ['OK', 11, 'OK'],
    ['[1]', 11, '[1]'],
  ])('%s, %i ms later, leaves "%s"', (typed, pause, left) => {
    const { sim, type, take } = start();
    for (const [text, wait] of [
      ['\x1b', 7],
      ['\x1b', pause],
    ]) {
      type(text);
      sim.run(ms(wait));
    }
    type(typed);
    expect(take()).toBe(left);
  });
});

test('a frame with no stop bit shuts the port until 2 ms after the last such frame', () => {
  const { sim, type, take } = start();
  for (let count = 0; count < 3; count++) {
    sim.run(sendFrame(sim.io.rx, 0x55, { baud: 115_200, dataBits: 9, stopBits: 1 }));
    sim.run(ms(1.5));
    type('x');
  }
  sim.run(ms(0.3));
  type('ok');
  expect(take()).toBe('ok');
});

test('XOFF goes ahead of replies, and none of those is lost', () => {
  const { sim, terminal, type } = start();
  const { reply } = sim.io;
  const replies = 'ABCDEFGHIJ'.repeat(10);
  type('x'.repeat(1020));
  sim.start(function* () {
    for (const character of replies) {
      reply.data.set(character.charCodeAt(0));
      reply.valid.set(1);
      yield until(reply.ready, 1);
      yield cycles(1);
    }
    reply.valid.set(0);
  });
  type('xxxx');
  sim.run(ms(10));
  expect(terminal.text.indexOf(XOFF)).toBeOneOf([4, 5]);
  expect(terminal.text.replace(XOFF, '')).toBe(replies);
});
