import { describe, expect, test } from 'vitest';
import { characterRom } from '../../../src/radio/hell/character-rom.js';
import { readFont } from '../../../src/radio/hell/font.js';
import { glyphHeight, RASTERS } from '../../../src/radio/hell/raster.js';
import { elaborate } from '../../../src/language/hdl/index.js';

const { feld } = RASTERS;
const elaborating = (font) => () => elaborate(characterRom({ ...feld, font }), { clockHz: 12e6 });

/** The Feld font with another `A`, blank but for `rows`, which count from 1 at the top. */
function withA(rows) {
  const lines = feld.font.split('\n');
  const heading = lines.findIndex((line) => line.includes("'A'"));
  for (let row = 1; row <= 14; row++) {
    lines[heading + row] = lines[heading + row].slice(0, 7) + (rows[row] ?? '.....') + lines[heading + row].slice(12);
  }
  return lines.join('\n');
}

describe('elaboration', () => {
  test.each([
    ['one black cell', { 5: '..#..' }, 'black in column 3, row 5'],
    ['one white cell between black', { 3: '#....', 4: '#....', 6: '#....', 7: '#....' }, 'white in column 1, row 5'],
    ['one black cell at the very start', { 14: '#....' }, 'black in column 1, row 14'],
    ['one black cell at the very end', { 1: '....#' }, 'black in column 5, row 1'],
    [
      'one white cell across a column boundary',
      { 2: '.#...', 3: '.#...', 13: '..#..', 14: '..#..' },
      'white in column 2, row 1',
    ],
  ])('refuses %s, and names the glyph and the place', (_, rows, place) => {
    expect(elaborating(withA(rows))).toThrow(`The glyph 'A' has too short a run of ${place} from the top.`);
  });

  test('takes a pulse of two cells that lies across a column boundary', () => {
    expect(elaborating(withA({ 1: '.#...', 14: '..#..' }))).not.toThrow();
  });
});

test.each([
  ['a stray sign', withA({ 5: '..o..' }), "The glyph 'A' has the row ..o... Draw 5 of . and #."],
  ['a wide row', withA({ 5: '......' }), "The glyph 'A' has the row ......"],
  ['a missing row', feld.font.replace(/\n[.# ]+\n$/, '\n'), /under 'P' .* needs 14 rows/],
  ['a glyph drawn twice', feld.font.replace("'B'", "'A'"), "The font has the glyph 'A' twice."],
  ['a small letter', feld.font.replace("'B'", "'b'"), "The ROM has no place for the glyph 'b'."],
  ['a missing band', feld.font.split('\n\n').slice(0, 3).join('\n\n'), "The font has no glyph for 'P'."],
])('a font with %s is refused', (_, font, message) => {
  expect(elaborating(font)).toThrow(message);
});

test('CR LF line ends and indentation make no difference', () => {
  expect(readFont(feld.font.replaceAll('\n', ' \r\n\t'), 14)).toEqual(readFont(feld.font, 14));
});

test.each(Object.entries(RASTERS))('the %s font has 64 different glyphs, and only the space is blank', (_, raster) => {
  const font = readFont(raster.font, glyphHeight(raster));
  expect(new Set([...font.values()].map(String)).size).toBe(64);
  expect([...font.keys()].filter((character) => !font.get(character).flat().includes(true))).toEqual([' ']);
});
