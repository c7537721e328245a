// The station's picture of the band, as its memory holds it.
import { rising, type Process, type Signal, type Simulation } from '../../src/language/simulator/index.js';
import { OUT, PICTURE, STRIP } from '../../src/radio/band/ports.js';
import { Picture } from '../picture.js';

export const PICTURE_MEMORY = 'screen.picture.dots';
const NEWEST_ROW = 'screen.picture.newest_row';
/** Watch these from the start, so that the picture is drawn while the beam is pruned. */
export const PICTURE_STATE = [PICTURE_MEMORY, NEWEST_ROW];
const DRAWN = ['valid', 'port', 'data'].map((name) => `core.drawn_${name}`);
const WORDS_IN_ROW = PICTURE.columns / 4;
/** A column is drawn so many pixels wide, and the strip is cut into lines of so many columns. */
const PAPER = { columnWidth: 4, columns: 350, gap: 8 };

/** The memory's words, with the waterfall's newest row first. */
export function unscrolledPicture(sim: Simulation): bigint[] {
  const words = sim.memory(PICTURE_MEMORY);
  const [newest, end] = [sim.signal(NEWEST_ROW).get(), PICTURE.waterfallRows].map((row) => row * WORDS_IN_ROW);
  return [...words.slice(newest, end), ...words.slice(0, newest), ...words.slice(end)];
}

/** Takes down every dot of the Hell strip as the receiver draws it, since the screen holds only the last half minute. */
export class StripRecorder {
  private readonly shades: number[] = [];

  constructor(sim: Simulation) {
    sim.watch(DRAWN);
    sim.start(this.record(DRAWN.map((path) => sim.signal(path))));
  }

  private *record([valid, port, data]: Signal[]): Process<void> {
    let row = 0;
    let isFirstCopy = false;
    for (;;) {
      yield rising(valid);
      if (port.get() === OUT.place) row = Math.floor(data.get() / PICTURE.columns);
      if (port.get() !== OUT.shade || row < STRIP.firstRow || row === PICTURE.marksRow) continue;
      isFirstCopy = !isFirstCopy;
      if (isFirstCopy) this.shades.push(data.get());
    }
  }

  /** Each line has the strip twice, as on the screen. */
  toPicture(): Picture {
    const { dotsInColumn } = STRIP;
    const columns = Math.max(1, Math.ceil(this.shades.length / dotsInColumn));
    const lineHeight = 2 * dotsInColumn + PAPER.gap;
    const width = Math.min(columns, PAPER.columns) * PAPER.columnWidth;
    const paper = new Picture(width, Math.ceil(columns / PAPER.columns) * lineHeight);
    this.shades.forEach((shade, index) => {
      const column = Math.floor(index / dotsInColumn);
      const top = Math.floor(column / PAPER.columns) * lineHeight + dotsInColumn - 1 - (index % dotsInColumn);
      for (let across = 0; across < PAPER.columnWidth; across++) {
        const x = (column % PAPER.columns) * PAPER.columnWidth + across;
        for (const y of [top, top + dotsInColumn]) paper.set(x, y, shade / (PICTURE.shades - 1));
      }
    });
    return paper;
  }
}
