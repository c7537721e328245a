import { bit, input, module, outputRegister, range, unsigned } from 'markspace';
import { glyphHeight, type Raster } from './raster.js';

export const multiplexer = (raster: Raster) =>
  module(
    'multiplexer',
    "Passes a column's cells on one after another, from the bottom up.",
    {
      cells: input(unsigned(glyphHeight(raster))),
      cell: input(range(raster.cellsPerColumn)),
      cell_end: input(bit),
      black: outputRegister(bit).describe('Changes only at the start of a cell.'),
    },
    (m, io) => {
      const settled = m.delay('settled', m.delay('addressed', io.cell_end));
      const column = m.wire('column', io.cells.shiftLeft(raster.margin));
      m.when(settled, () => m.next(io.black, column.bit(io.cell)));
      if (raster.shortestRun === 1) return;

      const blackBefore = m
        .delay('black_before', io.black, { enable: settled })
        .describe('The font has no pulse of one cell, but a character that is broken off could end in one.');
      m.when(io.black.and(blackBefore.not()), () => m.next(io.black, 1));
    },
  );
