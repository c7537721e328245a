import { decode } from 'fast-png';
import { SCREEN_MEMORY } from '../../sim/monitor.js';
import { Picture } from '../../sim/picture.js';
import { FONT } from '../../src/radio/ikunullius/font.js';

const CELL = { width: 10, height: 30 };
const GLYPH = { left: 1, top: 6, width: 8, rowHeight: 2 };

const upTo = (length) => [...Array(length).keys()];
const characterOf = (code) => String.fromCharCode(code < 32 ? code + 64 : code);
const linesOf = (at) =>
  upTo(16).map((line) =>
    upTo(64)
      .map((place) => at(line, place))
      .join('')
      .trimEnd(),
  );
const dotsOf = (isLit) =>
  upTo(CELL.height)
    .map((y) =>
      upTo(CELL.width)
        .map((x) => Number(isLit(x, y)))
        .join(''),
    )
    .join();

const CHARACTERS = new Map(
  FONT.map((rows, code) => {
    const isLit = (x, y) => {
      const fromRight = GLYPH.left + GLYPH.width - 1 - x;
      return fromRight >= 0 && (rows[Math.floor((y - GLYPH.top) / GLYPH.rowHeight)] >> fromRight) & 1;
    };
    return [dotsOf(isLit), characterOf(code)];
  }),
);

/** The 16 lines that the screen's memory holds, without their trailing spaces. */
export function readMemory(sim) {
  const codes = sim.memory(SCREEN_MEMORY);
  return linesOf((line, place) => characterOf(Number(codes[line * 64 + place])));
}

/** The same from a monitor's picture. A place that is not a glyph to the last pixel reads as ~. */
export function readPicture(picture, { halfHeight = false } = {}) {
  return linesOf((line, place) => {
    const dots = dotsOf((x, y) => picture.get(place * CELL.width + x, (line * CELL.height + y) >> Number(halfHeight)));
    return CHARACTERS.get(dots) ?? '~';
  });
}

/** The same from the bytes of a PNG file. */
export function readPng(bytes, options) {
  const { width, height, data } = decode(bytes);
  const picture = new Picture(width, height);
  data.forEach((level, index) => picture.set(index % width, Math.floor(index / width), level / 255));
  return readPicture(picture, options);
}

/** A screen with these lines at the top. */
export const screenOf = (...lines) => upTo(16).map((line) => lines[line] ?? '');
