import { bit, hz, module, output, outputRegister, ppm, range } from 'markspace';
import { cellHz, type Raster } from './raster.js';

/** No worse than a crystal. At this error the print drifts by a line's height in 48 minutes. */
const TOLERANCE = ppm(20);

export const cellCounter = (raster: Raster) =>
  module(
    'cell_counter',
    'The central clock and the count of cells up a column. It never stops, so every character stands at one height.',
    {
      cell: outputRegister(range(raster.cellsPerColumn)),
      cell_end: output(bit).describe('High in the last cycle of each cell.'),
      column_end: output(bit).describe('High in the last cycle of each column.'),
    },
    (m, io) => {
      m.drive(io.cell_end, m.tick('cell_clock', hz(cellHz(raster)), { tolerance: TOLERANCE }));
      const atTop = m.delay('at_top', io.cell.eq(raster.cellsPerColumn - 1));
      m.drive(io.column_end, io.cell_end.and(atTop));
      m.when(io.column_end, () => m.next(io.cell, 0)).elseWhen(io.cell_end, () => m.next(io.cell, io.cell.increment()));
    },
  );
