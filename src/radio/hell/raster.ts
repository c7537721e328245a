import { CLASSIC_FONT } from './classic-font.js';
import { FELD_FONT } from './feld-font.js';

export const COLUMN_HZ = 17.5;
/** A character with a blank column on both sides. */
export const MOST_COLUMNS = 7;

/** How a character is cut into cells. */
export interface Raster {
  readonly cellsPerColumn: number;
  /** The blank cells under a glyph, and over it. */
  readonly margin: number;
  /** The fewest cells of one colour on end. */
  readonly shortestRun: 1 | 2;
  /** Whether a blank column always follows a character, or only when the switch asks for it. */
  readonly alwaysWide: boolean;
  readonly font: string;
}

export const RASTERS = {
  /** The Feldschreiber's own. */
  feld: { cellsPerColumn: 14, margin: 0, shortestRun: 2, alwaysWide: true, font: FELD_FONT },
  /** The TTL sender's, which suits an ordinary character generator. */
  classic: { cellsPerColumn: 9, margin: 1, shortestRun: 1, alwaysWide: false, font: CLASSIC_FONT },
} as const satisfies Record<string, Raster>;

export function cellHz({ cellsPerColumn }: Raster): number {
  return COLUMN_HZ * cellsPerColumn;
}

export function glyphHeight({ cellsPerColumn, margin }: Raster): number {
  return cellsPerColumn - 2 * margin;
}
