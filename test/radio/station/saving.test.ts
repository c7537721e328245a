import { expect, test } from 'vitest';
import { blankFlash } from '../../../sim/flash-chip.js';
import { SCREEN_MEMORY } from '../../../sim/monitor.js';
import { Random } from '../../../sim/random.js';
import { configure } from '../../../src/fpga/design/index.js';
import { station } from '../../../src/radio/station/design.js';
import { readMemory } from '../../helpers/screen.js';
import { stationBench } from '../../helpers/station.js';

const [START, SECTOR] = [0x50000, 4096];
const BUILT = ['RTTY BAUD=45.45 SHIFT=170 WPM=20 REVERSE=OFF UOS=ON SQUELCH=ON', 'SERIAL=1', '1: \r\n2: \r\n3: \r\n4:'];

function poweredWith(flash, options = {}) {
  const bench = stationBench({ flash, watch: [SCREEN_MEMORY], ...options });
  const notice = readMemory(bench.sim)[2];
  return { ...bench, notice, state: () => ['status', 'serial', 'list'].map(bench.command) };
}

function saved(flash, ...commands) {
  const bench = poweredWith(flash);
  for (const line of commands) bench.command(line);
  expect(bench.command('save')).toBe('SAVED');
  return bench.state();
}

/** Version 1, as station.md gives it. */
function recordOf({ version = 1, sequence, serial }) {
  const words = [
    0x534d,
    version,
    sequence,
    0,
    2,
    5000,
    425,
    1275,
    700,
    1750,
    33,
    0,
    1,
    1,
    3,
    55,
    320,
    25,
    0,
    15,
    250,
    0,
    1,
    7,
    serial,
  ];
  const text = [
    'X1TEST'.padEnd(16, '\0'),
    ...['CQ {RX}', '', '', '', '', '', '', 'LAST'].map((each) => each.padEnd(121, '\0')),
  ];
  const body = Buffer.concat([Buffer.from(Uint16Array.from(words).buffer), Buffer.from(text.join(''))]);
  const sums = new Uint16Array(2);
  for (const byte of body) sums[1] += sums[0] += byte;
  return Buffer.concat([body, Buffer.from(sums.buffer)]);
}

test('settings, messages, the call sign and the number return at power-up, until defaults', () => {
  const flash = blankFlash();
  const longest = 'ABCDEFGHIJ'.repeat(12);
  const before = saved(
    flash,
    'mode cw',
    'wpm 31',
    'baud 50',
    'weight 44',
    'call x1test',
    'serial 42',
    `store 8 ${longest}`,
  );
  const bench = poweredWith(flash);
  expect([bench.notice, bench.terminal.text, ...bench.state()]).toEqual(['SAVED SETTINGS', '', ...before]);
  expect([before[0].slice(0, 27), before[2].slice(-123)]).toEqual(['CW BAUD=50 SHIFT=170 WPM=31', `8: ${longest}`]);
  expect(['weight', 'call'].map(bench.command)).toEqual(['WEIGHT=44', 'CALL=X1TEST']);

  expect(bench.command('defaults')).toBe(BUILT[0]);
  expect(bench.state()).toEqual(BUILT);
  expect(flash.every((byte) => byte === 0xff)).toBe(true);
});

test('a record of version 1 opens whole, the newer of two counts, and another build says that it uses it', () => {
  const flash = blankFlash();
  flash.set(recordOf({ sequence: 0, serial: 124 }), START);
  flash.set(recordOf({ sequence: 0xffff, serial: 123 }), START + SECTOR);
  const { notice, answerTo, command, state } = poweredWith(flash);
  expect(notice).toBe("SAVED SETTINGS, NOT THIS BUILD'S. SEE DEFAULTS");
  expect(answerTo('\x03\r')).toBe(`${notice}\r\nCMD: \r\n`);
  expect(state()).toEqual([
    'CW BAUD=50 SHIFT=425 WPM=33 REVERSE=ON UOS=OFF SQUELCH=OFF',
    'SERIAL=124',
    '1: CQ {RX}\r\n2: \r\n3: \r\n4: \r\n8: LAST',
  ]);
  const rest =
    'PITCH=700 IAMBIC=BUG WEIGHT=55 DASH_RATIO=3.20 FARNSWORTH=25 CW_PTT=ON CW_LEAD=15 CW_TAIL=250 CUT_NUMBERS=ON TYPE_AHEAD=OFF REPEAT_PAUSE=7 CALL=X1TEST';
  expect(rest.split(' ').map((each) => command(each.split('=')[0]))).toEqual(rest.split(' '));
});

const random = new Random(1);
test.each([
  ['NOTHING', () => []],
  ['OTHER DATA', () => Array.from({ length: 2 * SECTOR }, () => random.integer(256))],
  ['OTHER DATA', () => Array(2 * SECTOR).fill(0)],
  ['DAMAGED DATA', () => recordOf({ sequence: 1, serial: 5 }).map((byte, at) => (at === 700 ? byte ^ 4 : byte))],
  ['NEWER FORMAT', () => recordOf({ version: 2, sequence: 1, serial: 5 })],
])('%s in the flash gives the built settings and a message, and can be saved over', (found, contents) => {
  const flash = blankFlash();
  flash.set(contents(), START);
  const bench = poweredWith(flash);
  expect([bench.notice, ...bench.state()]).toEqual([`BUILT SETTINGS: ${found} IN FLASH`, ...BUILT]);
  expect(bench.command('save')).toBe('SAVED');
});

test('a power cut before, within or after any operation of a save leaves the old or the new, whole', () => {
  const flash = blankFlash();
  const text = (letter) => [1, 3, 5, 7, 8].map((number) => `store ${number} ${letter.repeat(100)}`);
  saved(flash, 'serial 1', ...text('A'));
  const old = saved(flash, 'serial 2', 'wpm 22', ...text('B'));

  const bench = poweredWith(flash);
  const cuts = [];
  bench.chip.onOperation = ({ address, bytes }) => {
    expect([address >= START, address + bytes.length <= START + 2 * SECTOR]).toEqual([true, true]);
    // Each bit has its old or its new value.
    for (const mask of [() => 0, () => random.integer(256), (at) => (at < 9 ? 255 : 0), (at) => (at > 9 ? 255 : 0)]) {
      const cut = flash.slice();
      bytes.forEach((byte, at) => (cut[address + at] ^= (cut[address + at] ^ byte) & mask(at)));
      cuts.push(cut);
    }
  };
  for (const line of ['serial 3', 'wpm 33', ...text('C'), 'save']) bench.command(line);
  expect(cuts).toHaveLength(4 * 6);
  const states = [...cuts, flash].map((cut) => poweredWith(cut).state());
  for (const state of states) expect(state).toBeOneOf([old, bench.state()]);
  expect([states[0], states.at(-1)]).toEqual([old, bench.state()]);
});

test('a flash that does not answer, or does not keep what it is given, is an error', () => {
  expect(stationBench({ settings: { video: false } }).command('save')).toBe('ERROR: THE FLASH DID NOT TAKE IT');
  const { chip, command } = poweredWith(blankFlash());
  chip.onOperation = ({ bytes }) => (bytes[100] = 0xfe);
  expect(command('save')).toBe('ERROR: THE FLASH DID NOT TAKE IT');
});

test('the UPduino keeps its serial port and says that it cannot save, unless saving=on moves the port', () => {
  const positions = (settings) => {
    const { placement, notes } = configure(station, { board: 'upduino3', settings });
    const placed = Object.fromEntries(placement.signals.map(({ name, pads }) => [name, pads[0]?.position]));
    return { placed, notes: notes.join(' ') };
  };
  const [usual, saving] = [positions({}), positions({ saving: 'on' })];
  expect([usual.placed.uart_rx, usual.placed.flash_sck]).toEqual(['USB_RX', undefined]);
  expect(usual.notes).toContain('cannot save its settings');
  expect(saving.placed).toMatchObject({
    ...usual.placed,
    uart_rx: 'LEFT.17',
    uart_tx: 'LEFT.21',
    flash_sck: 'FLASH_SCK',
  });
});
