import { describe, expect, test } from 'vitest';
import { frameOf, Ps2Keyboard } from '../../sim/ps2-keyboard.js';
import { Random } from '../../sim/random.js';
import { cycles, ms, us } from '../../src/language/hdl/index.js';
import { ps2Keyboard } from '../../src/parts/ps2-keyboard.js';
import { simulate, until } from '../../src/language/simulator/index.js';

const bytesOf = (hex) => hex.split(' ').map((each) => parseInt(each, 16));
const flipped = (byte, place) => frameOf(byte).map((level, at) => level ^ Number(at === place));

/** Scan code set 2, in the order of the alphabet and not of the keyboard, so that it shares no slip with the keymap. */
const LETTERS = '1c 32 21 23 24 2b 34 33 43 3b 42 4b 3a 31 44 4d 15 2d 1b 2c 3c 2a 1d 22 35 1a';
const DIGITS = '45 16 1e 26 25 2e 36 3d 3e 46';
const SIGNS = '52 41 4e 49 4a 4c 55 54 5d 5b 0e';

function bench({ clockHz = 25_125_000, keyboardHz = undefined } = {}) {
  const sim = simulate(ps2Keyboard, { clockHz });
  const { keys } = sim.io;
  const keyboard = new Ps2Keyboard(sim.io, keyboardHz);
  let text = '';
  sim.start(function* () {
    for (;;) {
      yield until(keys.valid, 1);
      text += String.fromCharCode(keys.data.get());
      keys.ready.set(1);
      yield cycles(1);
      keys.ready.set(0);
    }
  });
  const taken = (process) => {
    text = '';
    sim.run(process);
    return text;
  };
  return {
    sim,
    keyboard,
    taken,
    send: (hex) => taken(keyboard.sendBytes(bytesOf(hex))),
    bits: (bits) => taken(keyboard.sendBits(bits)),
  };
}

test('a frame is start, data from the lowest bit, odd parity and stop', () => {
  expect(frameOf(0x1c).join('')).toBe('00011100001');
  expect(frameOf(0xf0).join('')).toBe('00000111111');
});

test.each([
  [12e6, 10_000],
  [16e6, 16_700],
  [25.125e6, 10_000],
  [25e6, 16_700],
])('at %d Hz, a keyboard that clocks at %d Hz gives every character', (clockHz, keyboardHz) => {
  const { send } = bench({ clockHz, keyboardHz });
  expect(send(`${LETTERS} ${DIGITS} ${SIGNS}`)).toBe("abcdefghijklmnopqrstuvwxyz0123456789',-./;=[\\]`");
  expect(send(`12 ${LETTERS} ${DIGITS} ${SIGNS} f0 12`)).toBe('ABCDEFGHIJKLMNOPQRSTUVWXYZ)!@#$%^&*("<_>?:+{|}~');
  expect(send('29 5a 66 0d 76')).toBe(' \r\b\t\x1b');
  expect(send('70 69 72 7a 6b 73 74 6c 75 7d 71 79 7b 7c e0 4a e0 5a')).toBe('0123456789.+-*/\r');
  expect(send('05 06 04 0c 03 0b 83 0a 01 09 78 07'.replace(/\w+/g, '$& f0 $&'))).toBe(
    '\x81\x82\x83\x84\x85\x86\x87\x88\x89\x8a\x8b\x8c',
  );
});

describe('modifiers and prefixes', () => {
  test.each([
    ['a release types nothing, and a held key repeats', '1c 1c 1c f0 1c', 'aaa'],
    ['a function key, which may send a whole message, does not repeat', '05 05 05 f0 05 05', '\x81\x81'],
    ['keys overlap', '1c 32 f0 1c 21 f0 32 f0 21', 'abc'],
    ['Shift holds until both Shift keys are up', '12 59 f0 12 16 f0 59 16', '!1'],
    ['Ctrl and a letter is a control code', '14 21 f0 21 f0 14 e0 14 21 e0 f0 14 21', '\x03\x03c'],
    ['Ctrl and anything else is nothing', '14 16 29 05 f0 14', ''],
    ['the cursor keys are not the keypad', 'e0 75 e0 f0 75 e0 6b e0 f0 6b e0 71 e0 f0 71 75', '8'],
    ["the keyboard's made-up Shift around a cursor key is none", 'e0 12 e0 6b 16 e0 f0 6b e0 f0 12', '1'],
    ['nor does it end a real one', '12 e0 f0 12 e0 6b e0 f0 6b e0 12 16', '!'],
    ['Print Screen and Pause type nothing', 'e0 12 e0 7c e0 f0 7c e0 f0 12 e1 14 77 e1 f0 14 f0 77 21', 'c'],
    ['Caps Lock, Alt and status bytes type nothing', '58 f0 58 11 f0 11 00 ff fa fe ee fc 9c 1c', 'a'],
  ])('%s', (_, hex, text) => {
    expect(bench().send(hex)).toBe(text);
  });
});

describe('faults', () => {
  test('one wrong bit anywhere in a keystroke never types a wrong or an extra key', () => {
    const { send, bits, sim } = bench();
    const stroke = [0x1c, 0xf0, 0x1c];
    for (const damaged of stroke.keys()) {
      for (let place = 1; place < 11; place++) {
        const typed = stroke.map((byte, at) => bits(at === damaged ? flipped(byte, place) : frameOf(byte))).join('');
        sim.run(ms(1));
        expect([damaged, place, typed + send('32 f0 32')]).toEqual([damaged, place, damaged === 0 ? 'b' : 'ab']);
      }
    }
  });

  test('a lost release of Shift or Ctrl does not leave it down', () => {
    const { send, bits } = bench();
    for (const modifier of [0x12, 0x59, 0x14]) {
      for (const damaged of [0, 1]) {
        bits(frameOf(modifier));
        [0xf0, modifier].forEach((byte, at) => bits(at === damaged ? flipped(byte, 9) : frameOf(byte)));
        expect(send('21 f0 21')).toBe('c');
      }
    }
  });

  test('a frame that breaks off costs only its own key', () => {
    const { send, bits } = bench();
    for (let length = 1; length < 11; length++) {
      expect(bits(frameOf(0x1c).slice(0, length)) + send('f0 1c 32 f0 32')).toBe('b');
    }
  });

  test('spikes and ringing on the clock are no bits', () => {
    const { sim, taken } = bench();
    const { clock, data } = sim.io;
    const ringing = function* (level) {
      for (const each of [level, 1 - level, level, 1 - level]) {
        clock.set(each);
        yield us(0.5);
      }
      clock.set(level);
      yield us(20);
      clock.set(1 - level);
      yield us(2);
      clock.set(level);
      yield us(16);
    };
    const typed = taken(function* () {
      for (const level of frameOf(0x2d)) {
        data.set(level);
        yield* ringing(0);
        yield* ringing(1);
      }
    });
    expect(typed).toBe('r');
  });

  test('a keyboard that is pulled with Shift and Ctrl down, and plugged in with chatter, works from its self-test on', () => {
    const { sim, send, taken } = bench();
    const random = new Random(4);
    for (let trial = 0; trial < 20; trial++) {
      send('12 14 e0');
      const chatter = taken(function* () {
        for (let touch = 0; touch < 60; touch++) {
          random.pick([sim.io.clock, sim.io.data]).set(random.integer(2));
          yield us(400 * random.uniform());
        }
        sim.io.clock.set(1);
        sim.io.data.set(1);
        yield ms(500);
      });
      expect(chatter + send('aa 16 f0 16')).toBe('1');
    }
  });
});
