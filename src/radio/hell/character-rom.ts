import { concat, input, module, output, select, unsigned, type Value } from 'markspace';
import { COLUMN } from './column-counter.js';
import { CHARACTERS, checkRuns, readFont } from './font.js';
import { glyphHeight, type Raster } from './raster.js';

/** A character's place in the ROM: the low six bits of its ASCII code. */
export const CODE = unsigned(6);

/** The article's one inverter: bit 5 is taken from bit 6, which makes lower case upper case. */
export function codeOf(ascii: Value): Value {
  return concat(ascii.bit(6).not(), ascii.low(5));
}

export function asciiOf(code: Value): Value {
  return concat(code.bit(5).not(), code);
}

function contents(raster: Raster): number[] {
  const font = readFont(raster.font, glyphHeight(raster));
  const words = Array<number>(2 ** (CODE.width + COLUMN.width)).fill(0);
  for (const character of CHARACTERS) {
    const glyph = font.get(character)!;
    checkRuns(character, glyph, raster.shortestRun);
    const first = (character.charCodeAt(0) % 2 ** CODE.width) * 2 ** COLUMN.width + 1;
    glyph.forEach((cells, column) => {
      words[first + column] = cells.reduce((word, isBlack, cell) => word | (Number(isBlack) << cell), 0);
    });
  }
  return words;
}

/** `isTight` spends cells on the fifth column, so that the other four fit one block RAM. */
export const characterRom = (raster: Raster, isTight: boolean = false) =>
  module(
    'character_rom',
    'The character generator: which cells of a column are black. A glyph is in columns 1 to 5.',
    {
      code: input(CODE),
      column: input(COLUMN),
      cells: output(unsigned(glyphHeight(raster))).describe('One cycle later. Bit 0 is the lowest cell.'),
    },
    (m, io) => {
      const { code, column, cells } = io;
      const words = contents(raster);
      if (!isTight) return m.drive(cells, m.rom('glyphs', cells.shape, words).read('looked_up', concat(code, column)));
      const columns = (...wanted: number[]): number[] =>
        words.flatMap((_, at) => (at % 2 ** COLUMN.width === 0 ? wanted.map((each) => words[at + each]) : []));
      const first = m.rom('glyphs', cells.shape, columns(4, 1, 2, 3)).read('looked_up', concat(code, column.low(2)));
      const fifth = m.table('fifth_column', cells.shape, code, columns(5));
      m.drive(cells, select(column.eq(5), fifth, select(column.isOneOf(1, 2, 3, 4), first, 0)));
    },
  );
