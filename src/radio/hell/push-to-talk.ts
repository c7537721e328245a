import { bit, input, module, outputRegister, range } from 'markspace';
import { TONE_EDGE_SECONDS } from 'markspace/parts';
import { cellHz, type Raster } from './raster.js';

export const pushToTalk = (raster: Raster, tailSeconds: number) =>
  module(
    'hell_ptt',
    'Switches the transmitter on as soon as there is something to send. The blank column that opens every ' +
      'character is its lead time. It stays on for tailSeconds after the last, so that it does not drop out ' +
      'between typed characters.',
    {
      wanted: input(bit),
      abort: input(bit).describe('Cuts the tail down to the time in which the last pulse dies away.'),
      cell_end: input(bit),
      ptt: outputRegister(bit),
    },
    (m, io) => {
      const cellsIn = (seconds: number): number => Math.ceil(seconds * cellHz(raster));
      const fadeCells = raster.shortestRun + cellsIn(TONE_EDGE_SECONDS);
      const tailCells = Math.max(fadeCells, cellsIn(tailSeconds));
      const quietCells = m.register('quiet_cells', range(tailCells + 1));
      const aborted = m.register('aborted', bit);

      m.when(io.cell_end.and(io.ptt), () => m.next(quietCells, quietCells.increment()));
      const tailOver = m.wire('tail_over', quietCells.eq(tailCells));
      const faded = m.wire('faded', aborted.and(quietCells.eq(fadeCells)));
      m.when(tailOver.or(faded), () => m.next(io.ptt, 0));
      m.when(io.abort.and(aborted.not()), () => {
        m.next(aborted, 1);
        m.next(quietCells, 0);
      }).elseWhen(io.wanted.and(io.abort.not()), () => {
        m.next(io.ptt, 1);
        m.next(aborted, 0);
        m.next(quietCells, 0);
      });
    },
  );
