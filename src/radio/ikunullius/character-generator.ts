import { bit, concat, input, module, output, range, unsigned } from 'markspace';
import { FONT, GLYPH_WIDTH } from './font.js';
import { SCREEN_CODE } from './screen-bus.js';

/** The rows that the ROM keeps for each glyph. */
const GLYPH_ROW = range(16);
const BLANK_ROWS_ON_TOP = 3;

const DOTS = FONT.flatMap((glyph) =>
  Array.from({ length: 2 ** GLYPH_ROW.width }, (_, row) => glyph[row - BLANK_ROWS_ON_TOP] ?? 0),
);

export const characterGenerator = module(
  'character_generator',
  'Looks up one row of a glyph, and shifts its dots out from left to right. After the last dot it stays dark.',
  {
    code: input(SCREEN_CODE),
    row: input(GLYPH_ROW),
    load: input(bit).describe('code and row are taken a cycle before this, and the first dot comes a cycle after it.'),
    dot: output(bit),
  },
  (m, io) => {
    const glyphRow = m.rom('font', unsigned(GLYPH_WIDTH), DOTS).read('glyph_row', concat(io.code, io.row));
    const dots = m.register('dots', unsigned(GLYPH_WIDTH));

    m.when(io.load, () => m.next(dots, glyphRow)).otherwise(() => m.next(dots, dots.shiftLeft(1).low(GLYPH_WIDTH)));
    m.drive(io.dot, dots.high(1));
  },
);
