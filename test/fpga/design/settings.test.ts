import { describe, expect, test } from 'vitest';
import {
  choiceSetting,
  configure,
  design,
  numberSetting,
  switchSetting,
  textSetting,
} from '../../../src/fpga/design/index.js';
import { VGA_PIXEL_HZ } from '../../../src/parts/vga-timing.js';
import { videoSetting } from '../../../src/radio/shared/video.js';
import { bit, input, module, output } from '../../../src/language/hdl/index.js';

const help = 'Help';
const top = module('top', { stop_n: input(bit), led: output(bit) }, (m, io) =>
  m.drive(io.led, m.synchronise('stop', io.stop_n)),
);
const radio = design({
  name: 'radio',
  settings: {
    baud: numberSetting({ default: 45.45, min: 10, max: 300, unit: 'Bd', also: ['classic'], help }),
    mark: numberSetting({ default: 2125, min: 500, max: 3200, unit: 'Hz', integer: true, help }),
    gain: numberSetting({ default: 1, min: -1, max: 5000, help }),
    uos: switchSetting({ default: false, help }),
    key_polarity: choiceSetting({ choices: ['high', 'low'], default: 'high', help }),
    call: textSetting({ default: '', maxLength: 6, help }),
    video: videoSetting,
  },
  check: ({ baud, mark }) => (baud === 300 && mark === 500 ? 'That tone is too low for that rate.' : undefined),
  clockHz: ({ video }) => (video ? VGA_PIXEL_HZ : undefined),
  top,
});
const settingsOf = (settings, board?) => configure(radio, { settings, board }).settings;

test.each([
  ['baud', '45,45', 'baud', 45.45],
  ['baud', ' 50 Bd ', 'baud', 50],
  ['baud', 'Classic', 'baud', 'classic'],
  ['baud', 300, 'baud', 300],
  ['mark', '2,295', 'mark', 2295],
  ['mark', '2 295hz', 'mark', 2295],
  ['gain', '−0,5', 'gain', -0.5],
  ['UOS', 'On', 'uos', true],
  ['uos', 1, 'uos', true],
  ['video', 'no', 'video', false],
  ['Key-Polarity', 'LOW', 'key_polarity', 'low'],
  ['call', 73, 'call', '73'],
])('%s=%s means what it says', (typed, given, name, value) => {
  expect(settingsOf({ [typed]: given })[name]).toBe(value);
});

test.each([
  [{ baud: '9.9' }, 'baud takes 10 to 300 Bd, or classic, not "9.9".'],
  [{ baud: '0x20' }, 'not "0x20"'],
  [{ baud: NaN }, 'baud takes 10 to 300'],
  [{ gain: '' }, 'gain takes -1 to 5000, not "".'],
  [{ gain: '1,500' }, '"1,500" may mean 1.5 or 1500. Write one of those.'],
  [{ mark: 600.5 }, 'mark takes a whole number from 500 to 3200 Hz, not 600.5.'],
  [{ uos: 'maybe' }, 'uos takes true or false, not "maybe".'],
  [{ key_polarity: 'up' }, 'key_polarity takes high or low, not "up".'],
  [{ call: 'X'.repeat(99) }, 'call takes text of up to 6 characters, not 99 characters.'],
  [{ buad: 50 }, 'Unknown setting "buad" for radio. Did you mean baud?'],
  [{ constructor: 1 }, 'Unknown setting "constructor"'],
  [{ baud: 300, mark: 500 }, 'That tone is too low for that rate.'],
])('%j is refused', (settings, message) => {
  expect(() => settingsOf(settings)).toThrow(
    expect.objectContaining({ exitStatus: 2, message: expect.stringContaining(message) }),
  );
});

describe('a board with no PLL and a slow clock', () => {
  const board = {
    ...configure(radio, { board: 'go-board' }).board,
    title: 'Slow Board',
    clock: { pin: '15', hz: 12e6 },
  };

  test('leaves video out by default, and says so', () => {
    const { settings, clockHz, notes } = configure(radio, { board });
    expect([settings.video, clockHz, notes]).toEqual([false, 12e6, ['On the Slow Board the default is video=false.']]);
  });

  test('refuses video, with the mend', () => {
    expect(() => settingsOf({ video: true }, board)).toThrow(
      'but the Slow Board has 12 MHz and no PLL. Set video=false',
    );
  });
});

describe('a design', () => {
  test('needs only a name and a top module', () => {
    const { clockHz, placement } = configure(design({ name: 'least', top }), { board: 'icestick' });
    expect([clockHz, placement.signals.map(({ pads }) => pads[0].position)]).toEqual([12e6, ['J3.5', 'D1']]);
  });

  test('can state its positions, for all boards or for each', () => {
    const own = design({ name: 'own', top, pins: { stop_n: { at: { icestick: 'J1.9' } }, led: { at: '44' } } });
    const positions = (board) => configure(own, { board }).placement.signals.map(({ pads }) => pads[0].position);
    expect(positions('icestick')).toEqual(['J1.9', 'J3.10']);
    expect(positions('icebreaker')).toEqual(['BTN_N', 'PMOD1A.10']);
  });

  test('with too many pins for its board still elaborates', () => {
    const ports = Object.fromEntries([...'abcdefghij'].map((name) => [name, output(bit)]));
    const wide = module('wide', ports, (m, io) => Object.values(io).forEach((port) => m.drive(port, 0)));
    const configured = configure(design({ name: 'wide', top: wide }), { board: 'go-board' });
    expect(configured.netlist.top.name).toBe('wide');
    expect(() => configured.placement).toThrow('The Go Board has too few pins for g, h, i and j: 4 needed, 0 free.');
  });

  test('has its active-low pins idle high', () => {
    expect(configure(radio).netlist.top.nets[0]).toMatchObject({ name: 'stop_n', initial: 1n });
    const low = module('low', { stop_n: input(bit, { idle: 0 }) }, () => {});
    expect(() => configure(design({ name: 'low', top: low }))).toThrow(/^settings\.test\.ts:\d+: stop_n is pulled up/);
  });

  test('refuses an unknown pin with the nearest name', () => {
    expect(() => configure(radio, { pins: { stop: 'BTN1' } })).toThrow(
      'Unknown pin "stop" for radio. Did you mean stop_n?',
    );
  });

  test.each([
    [{ name: '../up', top }, "A design's name is up to 64 letters"],
    [{ name: 'bare' }, 'The design bare needs a top module'],
    [{ name: 'typo', top, pin: {} }, 'A design has no "pin". Did you mean pins'],
    [{ name: 'raw', top, settings: { rate: 5 } }, 'Declare rate with numberSetting'],
    [{ name: 'clash', top, settings: { board: videoSetting } }, '"board" cannot name a setting.'],
    [{ name: 'pin', top, pins: { lde: { at: 'LEDG' } } }, '"lde", which is no port of the top. Did you mean led?'],
    [{ name: 'pin', top, pins: { led: 'LEDG' } }, 'Describe a pin with an object: led: { at: "LEDG" }'],
    [{ name: 'pin', top, pins: { led: null } }, 'Describe a pin with an object'],
    [{ name: 'pin', top, pins: { led: { position: 47 } } }, 'The pin led has no "position". Choose at, wire'],
    [{ name: 'clock', top, clockHz: '48MHz' }, 'clockHz is a plain number of hertz'],
    [{ name: 'clock', top, clockHz: 48 }, 'clockHz is a plain number of hertz'],
    [{ name: 'check', top, check: () => true }, 'check is a function that gives a sentence'],
    [{ name: 'bench', top, async *testbench() {} }, 'A testbench is a generator function'],
    [{ name: 'odd', top: () => 3 }, 'The top of odd has to be a module()'],
    [
      { name: 'far', top, settings: { rate: numberSetting({ default: 9, min: 1, max: 2, help }) } },
      'The default of rate is 9, but it takes 1 to 2.',
    ],
  ])('that is declared wrongly is refused: %#', (declaration, message) => {
    expect(() => configure(design(declaration))).toThrow(message);
  });

  test('says where a pin or the board belongs that is given as a setting', () => {
    const lamp = design({ name: 'lamp', top, pins: { led: {} } });
    expect(() => configure(lamp, { settings: { led: 4 } })).toThrow('It is a pin, and goes under "pins"');
    expect(() => configure(lamp, { settings: { board: 'icestick' } })).toThrow('Choose the board with --board.');
  });

  test('has its settings declared in full', () => {
    expect(() => numberSetting({ default: 5, help })).toThrow('numberSetting needs min and max');
    expect(() => choiceSetting({ default: 'a', help })).toThrow('choiceSetting needs a list of choices');
    expect(() => switchSetting({ default: true })).toThrow('A setting needs a default and a line of help.');
  });

  test('gets a note on positions for a misspelt board', () => {
    const { notes } = configure(design({ name: 'typo', top, pins: { led: { at: { icebraker: 'PMOD1A.1' } } } }));
    expect(notes).toContainEqual(expect.stringMatching(/"icebraker" are not used.*Did you mean icebreaker\?/));
  });
});
