import { describe, expect, test } from 'vitest';
import { findBoard } from '../../../src/fpga/boards/index.js';
import { place } from '../../../src/fpga/boards/place.js';

const USUAL = { width: 1, idle: 1n, optional: false, isButton: false, isLamp: false };
const input = (name, more = {}) => ({ ...USUAL, name, direction: 'input', ...more });
const output = (name, more = {}) => ({ ...USUAL, name, direction: 'output', ...more });
const RADIO = [
  input('line_in'),
  output('key_out'),
  input('dit_n'),
  output('busy_led', { isLamp: true, optional: true }),
];

function placed(board, signals, overrides = {}, usesPll = false) {
  const placement = place({ board: findBoard(board), signals, overrides, usesPll });
  const byName = Object.fromEntries(placement.signals.map((signal) => [signal.name, signal]));
  const at = Object.fromEntries(
    placement.signals.map(({ name, pads }) => [name, pads.map(({ position }) => position).join(' ')]),
  );
  return { ...placement, byName, at };
}

describe('an override', () => {
  test.each(['PMOD1B.3', 'pmod1b.3', 'PMOD1B:3', '34', 'pin 34'])('may be written %s', (position) => {
    expect(placed('icebreaker', RADIO, { dit_n: position }).byName.dit_n.pads).toMatchObject([
      { pin: '34', position: 'PMOD1B.3' },
    ]);
  });

  test('moves no other signal', () => {
    const lamps = ['a_led', 'b_led'].map((name) => output(name, { isLamp: true, optional: true }));
    expect(placed('icestick', lamps).at).toEqual({ a_led: 'D1', b_led: 'D2' });
    expect(placed('icestick', lamps, { a_led: 'J1.10' }).at).toEqual({ a_led: 'J1.10', b_led: 'D2' });
  });

  test('can swap two signals, or leave one out', () => {
    const { at } = placed('icestick', RADIO, { line_in: 'J1.7', dit_n: 'J1.6', key_out: null });
    expect(at).toMatchObject({ line_in: 'J1.7', dit_n: 'J1.6', key_out: '' });
  });

  test.each([
    ['icebreaker', 'dit_n', '5', '5 is no input/output pin of the UP5K in its SG48 package.'],
    ['icebreaker', 'dit_n', 'PMOD1A.5', 'PMOD1A.5 is GND, not a pin of the FPGA.'],
    ['icebreaker', 'dit_n', 'PMOD1C.2', 'The iCEBreaker has no position "PMOD1C.2". Did you mean PMOD1A.2, PMOD1B.2'],
    ['icebreaker', 'dit_n', '16', 'Pin 16 belongs to the configuration flash.'],
    ['icebreaker', 'dit_n', '35', "Pin 35 is the board's clock input."],
    ['icebreaker', 'key_out', '39', 'Pin 39 is open-drain only'],
    ['upduino3', 'key_out', 'RGB_RED', 'Pin 41 is open-drain only'],
    ['upduino3', 'busy_led', 'LEFT.5', 'Pin 41 is open-drain only'],
    ['upduino3', 'key_out', 'RIGHT.4', 'Pin 17 belongs to the configuration flash.'],
    ['upduino3', 'dit_n', 'LEFT.16', 'Pin 35 cannot be an input while the PLL is in use'],
    ['icestick', 'dit_n', '49', 'Pin 49 cannot be an input while the PLL is in use'],
    ['tinyfpga-bx', 'key_out', 'e4', 'Pin E4 belongs to the ground plane.'],
    ['tinyfpga-bx', 'key_out', 'A3', 'Pin A3 is held low as usb_pull_up.'],
    ['go-board', 'key_out', 'SW1', 'The board drives pin 53, so it can only be an input.'],
    ['go-board', 'key_out', '73', 'The board drives pin 73, so it can only be an input.'],
  ])('on the %s of %s to %s is refused', (board, name, position, reason) => {
    expect(() => placed(board, RADIO, { [name]: position }, true)).toThrow(
      `Cannot put ${name} on ${position}. ${reason}`,
    );
  });

  test('may use the PLL pad as an output, or as an input with no PLL', () => {
    expect(placed('upduino3', RADIO, { key_out: '35' }, true).at.key_out).toBe('LEFT.16');
    expect(placed('upduino3', RADIO, { dit_n: '35' }, false).at.dit_n).toBe('LEFT.16');
  });

  test('that puts two signals on one pin names both', () => {
    expect(() => placed('icebreaker', RADIO, { dit_n: '4' })).toThrow(
      'key_out and dit_n are both on PMOD1A.1 (pin 4). Move one of them.',
    );
    expect(() => placed('icebreaker', RADIO, { key_out: 'LEDR' })).toThrow('or leave busy_led out with null.');
  });

  test('needs a position for each bit', () => {
    expect(() => placed('icestick', [input('data', { width: 3 })], { data: 'J1.3' })).toThrow(
      'data needs a list of 3 positions, bit 0 first, and has 1.',
    );
  });
});

describe('polarity', () => {
  test('a pin that ends in _n is active low and pulled up, and loses that ending on an active-high button', () => {
    const { byName } = placed('icebreaker', [input('stop_n'), input('faster_n')]);
    expect(byName.stop_n).toMatchObject({ port: 'stop_n', pads: [{ pin: '10', inverted: false, pullUp: true }] });
    expect(byName.faster_n).toMatchObject({
      port: 'faster_pressed',
      pads: [{ pin: '20', inverted: true, pullUp: false }],
    });
  });

  test('a lamp is turned round on an active-low LED only', () => {
    const { pads } = placed('icebreaker', [output('led', { isLamp: true, width: 3 })]).byName.led;
    expect(pads.map(({ pin, inverted }) => [pin, inverted])).toEqual([
      ['11', true],
      ['37', true],
      ['26', false],
    ]);
  });

  test('a button on a board that has none is a contact to ground', () => {
    expect(placed('icestick', [input('button', { isButton: true })]).byName.button.pads).toMatchObject([
      { inverted: true, pullUp: true },
    ]);
  });
});

describe('where pins run short', () => {
  test('optional signals are left out, the least important first', () => {
    const lamps = ['a_led', 'b_led'].map((name) => output(name, { isLamp: true, optional: true }));
    const wide = output('bar_led', { isLamp: true, optional: true, width: 4 });
    expect(placed('go-board', [lamps[0], wide, lamps[1]]).at).toEqual({ a_led: 'LED1', bar_led: '', b_led: 'LED2' });
  });

  test('a required signal takes any connector pin but those that key a transmitter', () => {
    expect(placed('go-board', [output('data', { width: 6 })]).at.data).toBe(
      'PMOD.3 PMOD.4 PMOD.7 PMOD.8 PMOD.9 PMOD.10',
    );
    expect(() => placed('go-board', [output('data', { width: 7 })])).toThrow(
      'The Go Board has too few pins for data: 7 needed, 6 free.',
    );
  });

  test('a required output keeps off the positions of switches while it can', () => {
    expect(placed('icebreaker', [output('data', { width: 4 })]).at.data).toBe('PMOD1A.4 PMOD1A.7 PMOD1A.9 PMOD1B.1');
  });

  test('a Pmod PS/2 moves to the pins that a Pmod I2S2 frees', () => {
    const keyboard = [input('ps2_data'), input('ps2_clock')];
    const converter = [output('i2s_mclk'), output('i2s_lrck'), output('i2s_sclk'), input('i2s_data')];
    expect(placed('icebreaker', keyboard).at).toEqual({ ps2_data: 'PMOD2.7', ps2_clock: 'PMOD2.9' });
    expect(placed('icebreaker', [...keyboard, ...converter]).at).toMatchObject({
      ps2_data: 'PMOD1A.7',
      ps2_clock: 'PMOD1A.9',
      i2s_mclk: 'PMOD2.7',
    });
  });

  test("the iCEBreaker's snap-off buttons are not used beside its PMOD2, where they would float", () => {
    const buttons = ['slower_n', 'clear_n', 'more_n'].map((name) => input(name, { optional: true, isButton: true }));
    expect(placed('icebreaker', buttons).at).toEqual({ slower_n: 'BTN2', clear_n: 'BTN_N', more_n: 'BTN1' });
    const { at, warnings } = placed('icebreaker', [...buttons, input('ps2_data', { optional: true })]);
    expect(at).toMatchObject({ slower_n: '', ps2_data: 'PMOD2.7', more_n: '' });
    expect(warnings).toEqual([expect.stringContaining('Break that off')]);
  });
});
