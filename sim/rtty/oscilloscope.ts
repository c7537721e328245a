import { SAMPLE_FULL_SCALE } from '../../src/parts/audio-sample.js';
import { Picture } from '../picture.js';

const CELLS = 1024;
const MIDDLE = CELLS / 2;
const PIXELS = 320;
/** The gain is set so that this share of the trace lies within `FILL` of the screen. */
const SHOWN = 0.995;
const FILL = 0.85;
/** This share of the lit pixels is at full brightness. */
const SATURATED = 0.1;
const GRATICULE = { divisions: 8, ink: 0.12 };

/** An X-Y screen whose phosphor never fades. It counts the hits on each spot, so a long recording takes no more room. */
export class Oscilloscope {
  private readonly hits = new Uint32Array(CELLS * CELLS);

  /** Both are samples. */
  plot(x: number, y: number): void {
    const cellOf = (sample: number): number => Math.floor(MIDDLE + (sample / SAMPLE_FULL_SCALE) * MIDDLE);
    this.hits[cellOf(y) * CELLS + cellOf(x)]++;
  }

  toPng(): Uint8Array {
    const glow = this.glow();
    const lit = glow.filter((hits) => hits > 0).sort();
    const full = lit[Math.floor(lit.length * (1 - SATURATED))] ?? 1;
    const picture = new Picture(PIXELS, PIXELS);
    const isRuled = (place: number): boolean => place > 0 && place % (PIXELS / GRATICULE.divisions) === 0;
    glow.forEach((hits, index) => {
      const [x, y] = [index % PIXELS, Math.floor(index / PIXELS)];
      picture.set(x, y, Math.max(Math.sqrt(hits / full), isRuled(x) || isRuled(y) ? GRATICULE.ink : 0));
    });
    return picture.toPng();
  }

  /** How many cells from the middle the trace reaches. */
  private reach(): number {
    const rings = new Float64Array(MIDDLE + 1);
    this.hits.forEach((hits, index) => {
      rings[Math.max(Math.abs((index % CELLS) - MIDDLE), Math.abs(Math.floor(index / CELLS) - MIDDLE))] += hits;
    });
    let left = SHOWN * rings.reduce((sum, hits) => sum + hits);
    return rings.findIndex((hits) => (left -= hits) <= 0);
  }

  /** The mean hits of the cells under each pixel, row by row from the top. */
  private glow(): Float64Array {
    const cellsPerPixel = Math.max(0.5, this.reach() / FILL / (PIXELS / 2));
    const cellsUnder = (pixel: number): number[] => {
      const [from, to] = [pixel, pixel + 1].map((edge) => Math.round(MIDDLE + (edge - PIXELS / 2) * cellsPerPixel));
      const cells = Array.from({ length: Math.max(1, to - from) }, (_, step) => from + step);
      return cells.filter((cell) => cell >= 0 && cell < CELLS);
    };
    const spans = Array.from({ length: PIXELS }, (_, pixel) => cellsUnder(pixel));
    return Float64Array.from({ length: PIXELS * PIXELS }, (_, index) => {
      const [columns, rows] = [spans[index % PIXELS], spans[PIXELS - 1 - Math.floor(index / PIXELS)]];
      const hits = rows.flatMap((row) => columns.map((column) => this.hits[row * CELLS + column]));
      return hits.reduce((sum, each) => sum + each / hits.length, 0);
    });
  }
}
