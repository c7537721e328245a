import { bit, input, module, outputRegister, range, select } from 'markspace';
import { MOST_COLUMNS } from './raster.js';

export const COLUMN = range(MOST_COLUMNS);

/** Counts a character's columns. Between characters it stays on column 0, which is blank in every glyph. */
export const columnCounter = module(
  'column_counter',
  {
    column_end: input(bit),
    sending: input(bit),
    /** Seven columns to a character, and not six. */
    wide: input(bit),
    column: outputRegister(COLUMN),
    /** From the second cycle of a character's last column. */
    last: outputRegister(bit),
  },
  (m, io) => {
    m.next(io.last, io.column.ge(select(io.wide, MOST_COLUMNS - 1, MOST_COLUMNS - 2)));
    m.when(io.column_end, () => m.next(io.column, io.column.increment()));
    m.when(io.sending.not().or(io.column_end.and(io.last)), () => m.next(io.column, 0));
  },
);
