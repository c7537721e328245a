// Draws the tone's level as a Feldschreiber does: column by column from the bottom, each twice, with no decision.
import { all } from '../../sequencer/expression.js';
import { ARGUMENT, type Program } from '../../sequencer/program.js';
import { OUT, PICTURE, STRIP } from '../ports.js';
import type { Measuring } from './measuring.js';
import type { Mode } from './rtty.js';

/** 16 ms, which is 8 ms at half height: the shortest pulse. */
const WINDOW_STEP = 512;
const COPY = STRIP.dotsInColumn * PICTURE.columns;
/** Below this share of the peak is black. */
const BLACK = 0.3;

export function hell(p: Program, { now, mark, aim, level }: Measuring): Mode {
  const [peak, rest, unit, shade, column, rows, line] = Array.from({ length: 7 }, () => p.variable());
  const nextColumn = (): void => {
    p.set(rows, COPY);
    p.set(column, column.add(1).and(PICTURE.columns - 1));
    p.when(column.eq(0), () => p.set(line, line.add(2 * COPY)));
    p.when(line.eq(STRIP.lines * 2 * COPY), () => p.set(line, 0));
  };
  return {
    start() {
      p.set([peak, column, line], 0);
      p.set(rows, COPY);
    },
    turn() {
      aim(WINDOW_STEP, now);
      p.set(rest, level.result(mark));
      p.set(peak, peak.times(1 - 1 / 1024));
      p.when(peak.lt(rest), () => p.follow(peak, rest, 1 / 8));
      p.set(unit, peak.times(BLACK));
      p.set(rest, rest.sub(unit));
      p.set(unit, peak.times((1 - BLACK) / (PICTURE.shades + 2)));
      p.set(shade, 0);
      p.while(all(unit.lt(rest), shade.lt(PICTURE.shades - 1)), () => {
        p.set(rest, rest.sub(unit));
        p.increment(shade);
      });
      p.set(rows, rows.sub(PICTURE.columns));
      p.set(
        rest,
        ARGUMENT.add(line)
          .add(column)
          .add(STRIP.firstRow * PICTURE.columns),
      );
      for (const copy of [COPY, 0]) {
        p.write(OUT.place, rest.add(copy));
        p.write(OUT.shade, shade);
      }
      p.when(rows.eq(0), nextColumn);
    },
  };
}
