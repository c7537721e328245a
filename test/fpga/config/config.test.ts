import { describe, expect, test } from 'vitest';
import { BOARDS } from '../../../src/fpga/boards/index.js';
import { parseConfig } from '../../../src/fpga/config/config.js';

const parse = (json) => parseConfig(typeof json === 'string' ? json : JSON.stringify(json), 'my.json');

test('settings stand beside the board and the pins, or under "settings"', () => {
  const config = parse(`{ // the shack
    "version": 1, "Board": "iCEstick", "baud": 50, "settings": { "video": false },
    "pins": { "line_in": 112, "segments": ["J1.3", 113], "ptt_out": null }, }`);
  expect(config).toMatchObject({
    board: { name: 'icestick' },
    settings: { baud: 50, video: false },
    pins: { line_in: '112', segments: ['J1.3', '113'], ptt_out: null },
  });
  expect(config.placeOf('line_in')).toBe('my.json, line 3, column 15');
});

test.each([
  ['{\n  "baud": 50\n  "uos": true\n}', 'my.json, line 3, column 3: not valid JSON. Expected a comma.'],
  ['{ "baud": 45,45 }', 'line 1, column 14: not valid JSON. Write a decimal point, not a comma.'],
  ['{ “baud”: 50 }', 'line 1, column 3: not valid JSON. Names and text need straight double quotes.'],
  ['{ "baud": 50', 'line 1, column 13: not valid JSON. Expected a closing }.'],
  [' \n', 'my.json is empty.'],
  ['['.repeat(200_000), 'my.json is nested too deeply.'],
  ['[1]', 'line 1, column 1: The file has to be an object in { }.'],
  ['{ "baud": 50,\n"BAUD": 75 }', 'line 2, column 1: "BAUD" is given twice.'],
  ['{ "baud": 50,\n"baud": 75 }', 'line 2, column 1: "baud" is given twice.'],
  ['{ "baud": [50] }', '"baud" has to be text, a number, true or false.'],
  ['{ "board": 1, "version": 2 }', 'column 15: This markspace reads config files of version 1, not 2.'],
  ['{ "board": "icestik" }', 'column 3: Unknown board "icestik". Did you mean icestick?'],
  ['{ "pins": { "line_in": true } }', 'column 13: "line_in" has to be text.'],
])('a bad file is refused with its place: %#', (text, message) => {
  expect(() => parse(text)).toThrow(
    expect.objectContaining({ exitStatus: 2, message: expect.stringContaining(message) }),
  );
});

describe('a seventh board', () => {
  const LEAST = { name: 'seventh', device: 'iCE40HX8K', package: 'CT256', clock: { pin: 'j3', hz: 12e6 } };

  test('needs only a name, a chip and a clock', () => {
    expect(parse({ board: LEAST }).board).toMatchObject({
      title: 'seventh',
      device: 'hx8k',
      package: 'ct256',
      clock: { pin: 'J3' },
      leds: [],
    });
  });

  test.each(BOARDS)('can say all that $name says', (board) => {
    expect(parse({ board }).board).toEqual(board);
  });

  test('can start from one of ours', () => {
    const { board } = parse({ board: { extends: 'upduino3', name: 'wired', clock: { pin: 35, hz: 12e6 } } });
    expect(board).toMatchObject({ name: 'wired', device: 'up5k', clock: { pin: '35' }, held: [{ pin: '16' }] });
  });

  test.each([
    [{ clock: undefined }, '"board" needs "clock".'],
    [{ name: '../x' }, '"name" may have only letters, digits, - and _.'],
    [{ device: 'ecp5' }, 'Unknown device "ecp5".'],
    [{ package: 'sg48' }, 'Unknown package "sg48" for the hx8k.'],
    [{ clock: { pin: 'J3', hz: 12 } }, '"hz" takes 1000000 to 275000000, in hertz.'],
    [{ clock: { pin: 'A3', hz: 12e6 } }, 'A3 is no input/output pin of the HX8K in its CT256 package.'],
    [{ led: [] }, 'Unknown key "led". Did you mean leds'],
    [{ leds: [{ name: 'D2', pin: 'B5', active: 'up' }] }, '"active" cannot be "up".'],
    [{ connectors: { J2: ['GND', 'Z9'] } }, 'Z9 is no input/output pin'],
    [{ wiring: { key_out: 'J2.1' } }, 'The seventh has no position "J2.1".'],
    [{ programmers: [['iceprog']] }, 'one of which is "{bin}".'],
    [{ held: [{ name: 'a; b', pin: 'B5', level: 1 }] }, '"name" may have only letters, digits and _'],
  ])('with %j is refused', (change, message) => {
    expect(() => parse({ board: { ...LEAST, ...change } })).toThrow(message);
    expect(() => parse({ board: { ...LEAST, ...change } })).toThrow(/^my\.json, line 1, column \d+: (?!my\.json)/);
  });
});
