import { expect, test } from 'vitest';
import { COLUMN_HEIGHT, COLUMN_WIDTH, HellPrinter } from '../../../sim/hell/printer.js';

/** Hard-keyed audio of columns, each written from the bottom up. It owes nothing to the sender. */
function audioOf(columns, { rateHz = 8000, toneHz = 900, amplitude = 0.5, columnHz = 17.5 } = {}) {
  return Float32Array.from({ length: Math.floor((columns.length / columnHz) * rateHz) }, (_, index) => {
    const place = (index / rateHz) * columnHz;
    const column = columns[Math.floor(place)];
    const isBlack = column[Math.floor((place % 1) * column.length)] === '#';
    return isBlack ? amplitude * Math.sin((2 * Math.PI * toneHz * index) / rateHz) : 0;
  });
}

function print(columns, options = {}) {
  const printer = new HellPrinter(options.rateHz ?? 8000);
  printer.hear(audioOf(columns, options));
  return printer.strip();
}

function rowsOf(strip, cells) {
  const inked = (column, row) => strip.get(column * COLUMN_WIDTH, Math.floor(((row + 0.5) * COLUMN_HEIGHT) / cells));
  return Array.from({ length: 2 * cells }, (_, row) =>
    Array.from({ length: strip.width / COLUMN_WIDTH }, (_each, column) => (inked(column, row) > 0.5 ? '#' : '.')).join(
      '',
    ),
  );
}

const F = ['.', '.', '.#####.', '...#.#.', '.....#.', '.'];

test.each([
  { rateHz: 8000, toneHz: 900, amplitude: 0.5 },
  { rateHz: 48_000, toneHz: 500, amplitude: 0.15 },
  { rateHz: 16_000, toneHz: 2500, amplitude: 1 },
])('prints upright and twice, the upper line a column early, from %o', (options) => {
  const line = ['......', '..###.', '..#...', '..##..', '..#...', '..#...', '......'];
  expect(rowsOf(print(F, options), 7)).toEqual([...line.map((row) => `${row.slice(1)}.`), ...line]);
});

test('a sender that is 1% fast prints a line that falls by a hundredth of its height in each column', () => {
  const strip = print(Array(41).fill('.......##.'), { columnHz: 17.5 * 1.01 });
  const topOfInk = (column) =>
    Array.from({ length: COLUMN_HEIGHT }).findIndex((_, y) => strip.get(column * COLUMN_WIDTH, y) > 0.5);
  expect(Math.abs(topOfInk(38) - topOfInk(0) - 0.38 * COLUMN_HEIGHT)).toBeLessThan(1.5);
});

test('faint hum leaves the paper white', () => {
  expect(rowsOf(print(['#', '#', '#'], { toneHz: 50, amplitude: 0.01 }), 7).join('')).toMatch(/^\.+$/);
});

test('audio may come in pieces of any size', () => {
  const [audio, printer] = [audioOf(F), new HellPrinter(8000)];
  for (let start = 0; start < audio.length; start += 37) printer.hear(audio.subarray(start, start + 37));
  expect(printer.strip()).toEqual(print(F));
});

test('a long strip is cut between characters, and no column is lost', () => {
  const strip = print(Array(200).fill(F).flat());
  expect(strip.width).toBeLessThanOrEqual(560 * COLUMN_WIDTH);
  const lowerFeet = [0, 1, 2].map((length) => {
    const y = length * 100 + 2 * COLUMN_HEIGHT - 9;
    expect(strip.get(0, y)).toBe(0);
    return Array.from({ length: strip.width }).filter((_, x) => strip.get(x, y) > 0.5).length;
  });
  expect(lowerFeet.reduce((sum, count) => sum + count)).toBe(200 * COLUMN_WIDTH);
});
