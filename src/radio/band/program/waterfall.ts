import { all, any, type Variable } from '../../sequencer/expression.js';
import { ARGUMENT, type Program } from '../../sequencer/program.js';
import { OUT, PICTURE, WATERFALL } from '../ports.js';
import type { Measuring } from './measuring.js';

/** 64 ms. */
export const WINDOW_STEP = 128;
/** A row then takes a quarter of a second. */
const SAMPLES_PER_COLUMN = 8;
/** 3.2 dB for each shade, so 48 dB from black to white. */
const SHADE_RATIO = 0.69;
/** Black follows the noise, which is the level that half of all columns stay under. */
const BLACK_OVER_NOISE = 0.9;

/** Draws the columns that are due. */
export function waterfall(p: Program, { now, mark, space, aim, level, size }: Measuring): () => void {
  const [drawnTo, column, row, step] = [p.variable(0), p.variable(0), p.variable(0), p.variable(WATERFALL.firstStep)];
  const [rest, shade, floor] = [p.variable(), p.variable(), p.variable(0)];
  const isAt = (tone: Variable) => size.result(step.sub(tone)).lt(WATERFALL.stepsInColumn);
  const drawColumn = (): void => {
    p.set(rest, level.result(step));
    p.when(
      rest.lt(floor),
      () => p.set(floor, floor.times(1 - 2 / 1024)),
      () =>
        p.set(
          floor,
          floor
            .add(16)
            .times(1 + 2 / 1024)
            .sub(16),
        ),
    );
    p.set(shade, 0);
    p.while(all(floor.times(BLACK_OVER_NOISE).add(1).lt(rest), shade.lt(PICTURE.shades - 1)), () => {
      p.set(rest, rest.times(SHADE_RATIO));
      p.increment(shade);
    });
    p.write(OUT.place, row.add(column));
    p.write(OUT.shade, shade);
    p.write(OUT.place, column.add(PICTURE.marksRow * PICTURE.columns));
    p.when(
      any(isAt(mark), isAt(space)),
      () => p.write(OUT.shade, PICTURE.shades - 1),
      () => p.write(OUT.shade, 0),
    );
    p.set(step, step.add(WATERFALL.stepsInColumn));
    p.set(column, column.add(1).and(PICTURE.columns - 1));
    p.when(column.eq(0), () => {
      p.write(OUT.scroll, row);
      p.set(row, ARGUMENT.sub(PICTURE.columns).and((PICTURE.waterfallRows - 1) * PICTURE.columns));
      p.set(step, WATERFALL.firstStep);
    });
  };
  return () => {
    aim(WINDOW_STEP, now);
    p.while(drawnTo.lt(now), () => {
      drawColumn();
      p.set(drawnTo, drawnTo.add(SAMPLES_PER_COLUMN));
    });
  };
}
