import { BLACK, Picture, type Colour } from '../picture.js';

const COLUMN_HZ = 17.5;
/** The places up one column at which the ink is sampled, each one pixel. */
export const COLUMN_HEIGHT = 42;
export const COLUMN_WIDTH = 4;
/** The strip is cut into lengths of 80 characters at most, and where it can be at a blank column near that. */
const LINE_COLUMNS = 560;
const CUT_SEARCH_COLUMNS = 7;
const LINE_GAP = 16;
const PAPER: Colour = [250, 244, 226];

/** The magnet's two lags pass the keying and smooth out the tone. */
const MAGNET_HZ = 250;
/** Under this amplitude there is only hum and thumps. */
const FAINTEST_TONE = 0.05;
/** Parts of the loudest tone's amplitude, between which the paper goes from white to black. */
const INK_FROM = 0.3;
const INK_TO = 0.7;

/**
 * A Hell printer. It knows no font, raster, pitch or phase: a magnet presses the paper on an inked helix while there
 * is a tone. The helix has two turns, so the text is there twice and one line is always whole.
 */
export class HellPrinter {
  private readonly amplitudes: number[] = [];
  private loudest = FAINTEST_TONE;
  private samplesHeard = 0;
  private coil = 0;
  private armature = 0;

  constructor(private readonly rateHz: number) {}

  hear(samples: ArrayLike<number>): void {
    const share = 1 - Math.exp((-2 * Math.PI * MAGNET_HZ) / this.rateHz);
    const samplesPerPixel = this.rateHz / (COLUMN_HZ * COLUMN_HEIGHT);
    for (let index = 0; index < samples.length; index++) {
      this.coil += share * (Math.abs(samples[index]) - this.coil);
      this.armature += share * (this.coil - this.armature);
      if (++this.samplesHeard < (this.amplitudes.length + 1) * samplesPerPixel) continue;
      this.amplitudes.push(this.armature);
      this.loudest = Math.max(this.loudest, this.armature);
    }
  }

  /** The paper so far. */
  strip(): Picture {
    const lines = this.cutIntoLines();
    const lineHeight = 2 * COLUMN_HEIGHT;
    const widest = Math.max(...lines.map(({ start, end }) => end - start));
    const picture = new Picture(widest * COLUMN_WIDTH, lines.length * (lineHeight + LINE_GAP) - LINE_GAP);
    lines.forEach(({ start, end }, line) => {
      const bottom = line * (lineHeight + LINE_GAP) + lineHeight - 1;
      for (let x = 0; x < (end - start) * COLUMN_WIDTH; x++) {
        const column = start + Math.floor(x / COLUMN_WIDTH);
        for (let height = 0; height < lineHeight; height++) picture.set(x, bottom - height, this.inkAt(column, height));
      }
    });
    return picture;
  }

  toPng(): Uint8Array {
    return this.strip().toPng({ ink: BLACK, background: PAPER });
  }

  /** The upper turn of the helix prints what the lower one prints a column later. */
  private inkAt(column: number, height: number): number {
    const amplitude = this.amplitudes[column * COLUMN_HEIGHT + height] ?? 0;
    return (amplitude / this.loudest - INK_FROM) / (INK_TO - INK_FROM);
  }

  private isBlank(column: number): boolean {
    return Array.from({ length: 2 * COLUMN_HEIGHT }).every((_, height) => this.inkAt(column, height) <= 0);
  }

  private cutIntoLines(): { start: number; end: number }[] {
    const columns = Math.max(1, Math.ceil(this.amplitudes.length / COLUMN_HEIGHT));
    const lines = [];
    let start = 0;
    while (columns - start > LINE_COLUMNS) {
      const cuts = Array.from({ length: CUT_SEARCH_COLUMNS }, (_, back) => start + LINE_COLUMNS - back);
      const end = cuts.find((column) => this.isBlank(column)) ?? cuts[0];
      lines.push({ start, end });
      start = end;
    }
    return [...lines, { start, end: columns }];
  }
}
