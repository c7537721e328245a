import { bit, concat, input, module, output, range, select, unsigned, type Builder, type Value } from 'markspace';
import { FONT, GLYPH_WIDTH } from './font.js';
import { SCREEN_CODE } from './screen-bus.js';

/** The rows that the ROM keeps for each glyph. */
const GLYPH_ROW = range(16);
const BLANK_ROWS_ON_TOP = 3;

const DOTS = FONT.flatMap((glyph) =>
  Array.from({ length: 2 ** GLYPH_ROW.width }, (_, row) => glyph[row - BLANK_ROWS_ON_TOP] ?? 0),
);

/** So many rows of every glyph fill a block RAM. */
const ROWS_IN_BLOCK = 8;

/** The first rows from one block RAM, and the others from logic. */
function tightRow(m: Builder, code: Value, row: Value): Value {
  const rowsFrom = (first: number, count: number): number[] =>
    Array.from({ length: FONT.length * count }, (_, at) => {
      const place = (at - BLANK_ROWS_ON_TOP - first + 2 * ROWS_IN_BLOCK) % count;
      return FONT[Math.floor(at / count)][first + place];
    });
  const part = (name: string, first: number, count: number, inLogic: boolean): Value => {
    const isShown = row.ge(BLANK_ROWS_ON_TOP + first).and(row.lt(BLANK_ROWS_ON_TOP + first + count));
    const font = m.rom(`${name}_font`, unsigned(GLYPH_WIDTH), rowsFrom(first, count), { inLogic });
    return select(m.delay(`is_${name}`, isShown), font.read(`${name}_row`, concat(code, row.low(Math.log2(count)))), 0);
  };
  return part('upper', 0, ROWS_IN_BLOCK, false).or(part('lower', ROWS_IN_BLOCK, FONT[0].length - ROWS_IN_BLOCK, true));
}

/** `isTight` spends cells to save a block RAM. */
export const characterGenerator = (isTight: boolean = false) =>
  module(
    'character_generator',
    'Looks up one row of a glyph, and shifts its dots out from left to right. After the last dot it stays dark.',
    {
      code: input(SCREEN_CODE),
      row: input(GLYPH_ROW),
      load: input(bit).describe(
        'code and row are taken a cycle before this, and the first dot comes a cycle after it.',
      ),
      dot: output(bit),
    },
    (m, io) => {
      const glyphRow = isTight
        ? tightRow(m, io.code, io.row)
        : m.rom('font', unsigned(GLYPH_WIDTH), DOTS).read('glyph_row', concat(io.code, io.row));
      const dots = m.register('dots', unsigned(GLYPH_WIDTH));

      m.when(io.load, () => m.next(dots, glyphRow)).otherwise(() => m.next(dots, dots.shiftLeft(1).low(GLYPH_WIDTH)));
      m.drive(io.dot, dots.high(1));
    },
  );
