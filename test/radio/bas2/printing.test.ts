import { describe, expect, test } from 'vitest';
import { codeRom } from '../../../src/radio/bas2/code-rom.js';
import { cycles, ms } from '../../../src/language/hdl/index.js';
import { simulate } from '../../../src/language/simulator/index.js';
import { readMemory, screenOf } from '../../helpers/screen.js';
import { CHART, KEYS, tape } from './alphabet.js';
import { CLOCK_HZ, finished, hold, pulsesOf } from './boards.js';

const REQUEST = 'converter.screen_request';
const FAST = { baud: 300 };

const press = (sim, name) => hold(sim, sim.io[name], 0, ms(30));

test.each(['us', 'ita2'])('both tables of the %s ROM, with their flags', (figureSet) => {
  const sim = simulate(codeRom(figureSet), { clockHz: CLOCK_HZ });
  const lookUp = (figures, baudot) => {
    sim.io.figures.set(figures);
    sim.io.baudot.set(baudot);
    hold(sim, sim.io.data_valid, 1, cycles(1));
    return [sim.io.code.get(), ...['printable', 'ltrs', 'figs', 'space'].filter((flag) => sim.io[flag].get())];
  };
  const unknown = 0x3f;
  const word = (character) => (character < ' ' ? [unknown] : [character.charCodeAt(0) & 0x3f, 'printable']);
  for (const row of CHART) {
    expect([lookUp(0, row.code), lookUp(1, row.code)]).toEqual([word(row.letter), word(row[figureSet])]);
  }
  for (const figures of [0, 1]) {
    expect(tape('blank cr ltrs figs space lf').map((code) => lookUp(figures, code))).toEqual([
      [unknown],
      [unknown],
      [unknown, 'ltrs'],
      [unknown, 'figs'],
      [0x20, 'printable', 'space'],
      [0x20, 'printable', 'space'],
    ]);
  }
});

test('shifts, carriage return and blank leave the screen alone, and line feed is a space', () => {
  const { sim, send } = finished({}, { probes: [REQUEST] });
  const requests = pulsesOf(sim, REQUEST);
  send(...tape('A figs cr blank ltrs cr blank B lf C'));
  expect(requests).toHaveLength(4);
  expect(readMemory(sim)).toEqual(screenOf('AB C'));
});

describe('unshift on space', () => {
  test.each([
    { settings: {}, closed: false, expected: '1 Q1 Q' },
    { settings: { uos: false }, closed: false, expected: '1 11 1' },
    { settings: {}, closed: true, expected: '1 11 1' },
    { settings: { uos: false }, closed: true, expected: '1 Q1 Q' },
  ])('$settings with the switch closed=$closed prints $expected', ({ settings, closed, expected }) => {
    const { sim, send } = finished(settings);
    sim.io.uos_n.set(!closed);
    send(...tape('figs Q space Q figs Q lf Q'));
    expect(readMemory(sim)).toEqual(screenOf(expected));
  });

  test('carriage return, erasing and the reset button do not unshift', () => {
    const { sim, send } = finished(FAST);
    send(KEYS.figs, KEYS.cr, ...Array(66).fill(KEYS.Q));
    expect(readMemory(sim)).toEqual(screenOf('1'.repeat(64), '11'));
    press(sim, 'reset_n');
    send(KEYS.W);
    expect(readMemory(sim)).toEqual(screenOf('2', '11'));
  });
});

describe('the letters and figures buttons', () => {
  test('the buttons select a shift that lasts, and the lamp shows it', () => {
    const { sim, send, terminal } = finished();
    press(sim, 'figures_n');
    send(...tape('T T'));
    expect(sim.io.figures_led.get()).toBe(1);
    press(sim, 'letters_n');
    send(...tape('T T'));
    expect(sim.io.figures_led.get()).toBe(0);
    expect(terminal.text).toBe('55TT');
  });

  test('a press in any cycle round the write gives the whole letter or the whole figure', () => {
    const sendT = (pressAt) => {
      const { sim, send, terminal } = finished(FAST, { probes: [REQUEST] });
      const requests = pulsesOf(sim, REQUEST);
      sim.start(function* () {
        yield cycles(pressAt - sim.cycle);
        sim.io.figures_n.set(0);
      });
      send(KEYS.T);
      return { written: Math.round(requests[0] * CLOCK_HZ), result: readMemory(sim)[0] + terminal.text };
    };
    const { written } = sendT(CLOCK_HZ);
    const results = Array.from({ length: 10 }, (_, index) => sendT(written - 7 + index).result);
    expect(results.join(' ')).toMatch(/^(55 )+(TT ?)+$/);
  });
});

describe('the address counter', () => {
  test('a line is erased in 64 ticks, about 2 ms, before it is written', () => {
    const { sim, type } = finished({ baud: 'classic' }, { probes: [REQUEST] });
    type('X'.repeat(63));
    const requests = pulsesOf(sim, REQUEST);
    type('X');
    const [, ...erasing] = requests;
    expect(erasing).toHaveLength(64);
    expect((erasing[63] - erasing[0]) / 63 / 32e-6).toBeCloseTo(1, 2);
  });

  test('line 1 follows line 16, and no character is lost at 300 Bd with one stop bit', () => {
    const lines = [...'ABCDEFGHIJKLMNOP'].map((letter) => `${letter}${'RY'.repeat(31)}${letter}`);
    const { sim, type } = finished(FAST, { stopBits: 1 });
    type(`${lines.join('')}NEW`);
    expect(readMemory(sim)).toEqual(['NEW', ...lines.slice(1)]);
  });
});

describe('the end of a line', () => {
  test.each([
    { letters: 55, expected: [`${'X'.repeat(55)} NEXT`] },
    { letters: 56, expected: ['X'.repeat(56), 'NEXT'] },
    { letters: 63, expected: ['X'.repeat(63), 'NEXT'] },
    { letters: 64, expected: ['X'.repeat(64), ' NEXT'] },
    { letters: 66, expected: ['X'.repeat(64), 'XX NEXT'] },
  ])('a space or line feed after $letters letters', ({ letters, expected }) => {
    for (const gap of ' \n') {
      const { sim, type } = finished(FAST);
      type(`${'X'.repeat(letters)}${gap}NEXT`);
      expect(readMemory(sim)).toEqual(screenOf(...expected));
    }
  });
});

describe('the reset button', () => {
  test('the reset button erases line 1 alone, and the next character lands top left', () => {
    const { sim, type } = finished(FAST);
    type(`${'X'.repeat(64)}SECOND`);
    press(sim, 'reset_n');
    sim.run(ms(1));
    expect(readMemory(sim)).toEqual(screenOf('', 'SECOND'));
    type('TOP');
    expect(readMemory(sim)).toEqual(screenOf('TOP', 'SECOND'));
  });

  test('what comes while it is held reaches only the serial port', () => {
    const { sim, type, terminal } = finished(FAST);
    sim.io.reset_n.set(0);
    type('HELD');
    sim.io.reset_n.set(1);
    type('FREE');
    expect(readMemory(sim)).toEqual(screenOf('FREE'));
    expect(terminal.text).toBe('HELDFREE');
  });

  test('a character that completes during the erase waits for it', () => {
    const { sim, send } = finished({ baud: 50 });
    sim.start(function* () {
      sim.io.reset_n.set(0);
      yield ms(6.4 * 20 - 1);
      sim.io.reset_n.set(1);
    });
    send(...tape('A B'));
    expect(readMemory(sim)).toEqual(screenOf('AB'));
  });
});

test.each([
  { settings: {}, shown: `$'";!&#`, sent: `\x07$'";!&#` },
  { settings: { figures: 'ita2' }, shown: "'+=!&#", sent: "'\x07+=!&#" },
])('the figures of S, D, J, Z, V, F, G and H with $settings', ({ settings, shown, sent }) => {
  const { sim, send, terminal } = finished(settings);
  send(...tape('figs S D J Z V F G H'));
  expect(readMemory(sim)).toEqual(screenOf(shown));
  expect(terminal.text).toBe(sent);
});

test.each([true, false])('with video=%s the serial port has the line ends as sent, and no wrapping', (video) => {
  const { send, type, terminal } = finished({ ...FAST, video });
  send(...tape('ltrs A cr cr lf B lf blank C cr figs Q ltrs'));
  type('WORD '.repeat(30));
  expect(terminal.text).toBe(`A\r\r\nB\nC\r1${'WORD '.repeat(30)}`);
  expect(terminal.framingErrors).toBe(0);
});
