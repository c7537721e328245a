import { describe, expect, test } from 'vitest';
import { Random } from '../../../sim/random.js';
import { hell } from '../../../src/radio/hell/design.js';
import { configure } from '../../../src/fpga/design/index.js';
import { ms, seconds } from '../../../src/language/hdl/index.js';
import {
  ALL_CHARACTERS,
  CLASSIC,
  COLUMN_SECONDS,
  FELD,
  hellBench,
  keyedText,
  lengthsBetween,
  picturesOf,
} from '../../helpers/hell.js';

const BOARDS = ['icebreaker', 'icestick', 'upduino3', 'icesugar', 'tinyfpga-bx', 'go-board'];
const ONE_BOARD_PER_CLOCK = ['icestick', 'tinyfpga-bx', 'go-board'];
const RASTERS = { feld: FELD, classic: CLASSIC };
const offGrid = (time, step) => Math.abs(time - step * Math.round(time / step));

describe('the raster', () => {
  test('a classic F goes out column by column from the bottom, behind a blank column, between blank cells', () => {
    const bench = hellBench({ settings: { raster: 'classic' } });
    bench.send('F');
    const start = Math.ceil(bench.ptt[0] / COLUMN_SECONDS) * COLUMN_SECONDS;
    // The stem; the middle and top bars, twice; the top bar, twice.
    const cells = [10, 17, 22, 23, 25, 26, 31, 32, 34, 35, 43, 44, 52, 53];
    expect(bench.key).toEqual(cells.map((cell) => expect.closeTo(start + cell / 157.5, 5)));
  });

  test('a Feld L stands upright in 7 columns of 14 cells', () => {
    const bench = hellBench();
    bench.send('L');
    const [blank, stem, foot] = ['.......', '.#.....', '.#####.'];
    expect(picturesOf(bench.key, bench.ptt[0], FELD)).toEqual([
      [blank, blank, ...Array(8).fill(stem), foot, foot, blank, blank],
    ]);
  });

  describe.each([
    ['feld', 245, 8.16],
    ['classic', 157.5, 6.35],
  ])('raster=%s', (raster, cellHz, shortestMs) => {
    test.each(ONE_BOARD_PER_CLOCK)(`all 64 glyphs go out as drawn, at ${cellHz} cells a second, on %s`, (board) => {
      const bench = hellBench({ board, settings: { raster } });
      bench.send(ALL_CHARACTERS);
      expect(keyedText(bench, RASTERS[raster])).toBe(ALL_CHARACTERS);
      const runs = lengthsBetween(bench.key);
      expect(Math.min(...runs) * 1000).toBeCloseTo(shortestMs, 2);
      for (const run of runs) expect(offGrid(run, 1 / cellHz) / run).toBeLessThan(25e-6);
    });
  });

  test('17.5 columns and 2.5 characters a second', () => {
    const { key, send } = hellBench();
    send('-'.repeat(26));
    expect(key[2] - key[0]).toBeCloseTo(1 / 17.5, 5);
    expect(key[250] - key[0]).toBeCloseTo(10, 3);
  });

  test.each([
    [false, 'open', 6],
    [false, 'closed', 7],
    [true, 'open', 7],
    [true, 'closed', 6],
  ])('extra_column=%s with the switch %s gives %i columns', (extra_column, position, columns) => {
    const held = position === 'closed' ? ['extra_column_n'] : [];
    const bench = hellBench({ settings: { raster: 'classic', extra_column }, held });
    bench.send('HELL');
    expect(keyedText(bench, { ...CLASSIC, columns })).toBe('HELL');
  });

  test.each(['feld', 'classic'])('characters typed at any moment stand at one height, raster=%s', (raster) => {
    const random = new Random(3);
    const { sim, key, type } = hellBench({ settings: { raster } });
    const waits = [];
    for (let count = 0; count < 20; count++) {
      type('-');
      const typed = sim.seconds;
      sim.run(seconds(0.5 + random.uniform()));
      expect(key).toHaveLength(10 * (count + 1));
      waits.push(key.at(-10) - typed);
    }
    for (const rise of key.filter((_, index) => index % 2 === 0)) {
      expect(offGrid(rise - key[0], COLUMN_SECONDS)).toBeLessThan(0.5e-3);
    }
    expect(Math.max(...waits) - Math.min(...waits)).toBeLessThan(COLUMN_SECONDS);
  });
});

describe('text from the serial port', () => {
  test.each([
    ['lower case is upper case', 'abcdefghijklmnopqrstuvwxyz', 'ABCDEFGHIJKLMNOPQRSTUVWXYZ'],
    ['CR, LF and CR LF are each one space', 'A\rB\nC\r\nD\r\n\r\nE\n\nF', 'A B C D  E  F'],
    ['other control codes are dropped', 'A\0\x07\b\t\x11\x13\x7fB', 'AB'],
    ['characters with no glyph are skipped', 'A`{|}~é€B', 'AB'],
  ])('%s', (_, typed, sent) => {
    const bench = hellBench();
    bench.send(typed);
    expect(keyedText(bench)).toBe(sent);
    expect(bench.terminal.text).toBe(sent);
  });

  test('echo=false returns nothing', () => {
    const bench = hellBench({ settings: { echo: false } });
    bench.send('QRZ');
    expect([keyedText(bench), bench.terminal.text]).toEqual(['QRZ', '']);
  });
});

describe('the key and PTT lines', () => {
  test('key_active=low is the same signal upside down', () => {
    const [high, low] = ['high', 'low'].map((key_active) => hellBench({ settings: { key_active } }));
    expect([high.sim.io.key_out.get(), low.sim.io.key_out.get()]).toEqual([0, 1]);
    for (const bench of [high, low]) bench.send('K');
    expect(keyedText(low)).toBe('K');
    expect([low.key, low.ptt]).toEqual([high.key, high.ptt]);
  });

  test.each([0, 300, 1000])('PTT leads by a column or more, and stays on for ptt_tail=%i', (ptt_tail) => {
    const { key, ptt, send } = hellBench({ settings: { ptt_tail } });
    send('_ _');
    expect(ptt).toHaveLength(2);
    expect(key[0] - ptt[0]).toBeGreaterThanOrEqual(COLUMN_SECONDS);
    const end = (Math.ceil(ptt[0] / COLUMN_SECONDS) + 21) * COLUMN_SECONDS;
    expect(ptt[1] - end).toBeGreaterThan(ptt_tail / 1000 - 1e-4);
    expect(ptt[1] - end).toBeLessThan(ptt_tail / 1000 + 0.02);
  });
});

test.each(BOARDS)('every pin of the default design has a place on %s', (board) => {
  const { signals } = configure(hell, { board }).placement;
  const placed = signals.filter(({ pads }) => pads.length > 0).map(({ name }) => name);
  expect(placed).toEqual(expect.arrayContaining(['uart_rx', 'uart_tx', 'key_out', 'ptt_out', 'audio_out', 'stop_n']));
});

test('idle is blank, and nothing else moves either', () => {
  const { sim, key, ptt, terminal } = hellBench({ watch: ['audio_out'] });
  sim.io.audio_out.onChange(() => expect.unreachable());
  sim.run(ms(60_000));
  expect([key, ptt, terminal.text]).toEqual([[], [], '']);
});
