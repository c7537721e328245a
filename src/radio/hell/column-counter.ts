import { bit, input, module, outputRegister, range, select } from 'markspace';
import { MOST_COLUMNS } from './raster.js';

export const COLUMN = range(MOST_COLUMNS);

export const columnCounter = module(
  'column_counter',
  "Counts a character's columns. Between characters it stays on column 0, which is blank in every glyph.",
  {
    column_end: input(bit),
    sending: input(bit),
    wide: input(bit).describe('Seven columns to a character, and not six.'),
    column: outputRegister(COLUMN),
    last: outputRegister(bit).describe("From the second cycle of a character's last column."),
  },
  (m, io) => {
    m.next(io.last, io.column.ge(select(io.wide, MOST_COLUMNS - 1, MOST_COLUMNS - 2)));
    m.when(io.column_end, () => m.next(io.column, io.column.increment()));
    m.when(io.sending.not().or(io.column_end.and(io.last)), () => m.next(io.column, 0));
  },
);
