import { DesignError } from 'markspace';

const GLYPH_COLUMNS = 5;
/** The 64 characters from space to underscore. */
export const CHARACTERS = Array.from({ length: 64 }, (_, index) => String.fromCharCode(0x20 + index)).join('');

/** Columns from left to right, each from bottom to top. `true` is black. */
export type Glyph = readonly (readonly boolean[])[];

const ROW = new RegExp(`^[.#]{${GLYPH_COLUMNS}}$`);

function readBand(band: string, height: number): [string, Glyph][] {
  const [heading, ...lines] = band.split('\n').map((line) => line.trim());
  const characters = Array.from(heading.matchAll(/'(.)'/g), (match) => match[1]);
  const rows = lines.map((line) => line.split(/\s+/)).reverse();
  if (rows.length !== height || rows.some((row) => row.length !== characters.length)) {
    throw new DesignError(
      `The band of the font under ${heading} needs ${height} rows, with a group for each character.`,
    );
  }
  return characters.map((character, place) => {
    const stray = rows.find((row) => !ROW.test(row[place]));
    if (stray) {
      throw new DesignError(`The glyph '${character}' has the row ${stray[place]}. Draw ${GLYPH_COLUMNS} of . and #.`);
    }
    const columnAt = (column: number): boolean[] => rows.map((row) => row[place][column] === '#');
    return [character, Array.from({ length: GLYPH_COLUMNS }, (_, column) => columnAt(column))];
  });
}

/** Reads text art: bands of glyphs side by side, under a line that names them, with an empty line between bands. */
export function readFont(art: string, height: number): Map<string, Glyph> {
  const bands = art.trim().split(/\n\s*\n/);
  const font = new Map<string, Glyph>();
  for (const [character, glyph] of bands.flatMap((band) => readBand(band, height))) {
    if (!CHARACTERS.includes(character)) {
      throw new DesignError(`The ROM has no place for the glyph '${character}'. It holds ASCII from space to _.`);
    }
    if (font.has(character)) throw new DesignError(`The font has the glyph '${character}' twice. Remove one.`);
    font.set(character, glyph);
  }
  const missing = [...CHARACTERS].find((character) => !font.has(character));
  if (missing) throw new DesignError(`The font has no glyph for '${missing}'. Draw one.`);
  return font;
}

/** Refuses a glyph that, between blank columns, keys or rests for fewer than `shortest` cells on end. */
export function checkRuns(character: string, glyph: Glyph, shortest: number): void {
  const height = glyph[0].length;
  const cells = [...glyph.flat(), false];
  let start = -Infinity;
  cells.forEach((isBlack, at) => {
    if (isBlack === (cells[at - 1] ?? false)) return;
    if (at - start < shortest) {
      const place = `column ${Math.floor(start / height) + 1}, row ${height - (start % height)} from the top`;
      throw new DesignError(
        `The glyph '${character}' has too short a run of ${isBlack ? 'white' : 'black'} in ${place}. ` +
          `Make it at least ${shortest} cells tall, or the signal grows wider.`,
      );
    }
    start = at;
  });
}
