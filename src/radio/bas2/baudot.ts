import { BELL, ENQUIRY, SHIFT_IN, SHIFT_OUT } from '../shared/ascii.js';

/** Bit 0 of a code is sent first, and 1 is mark. */
export const BAUDOT_BITS = 5;

export const LINE_FEED = 0b00010;
export const SPACE = 0b00100;
export const CARRIAGE_RETURN = 0b01000;
export const FIGS = 0b11011;
export const LTRS = 0b11111;

export const FIGURE_SETS = ['us', 'ita2'] as const;
export type FigureSet = (typeof FIGURE_SETS)[number];

const [bell, whoAreYou, figs, ltrs] = String.fromCharCode(BELL, ENQUIRY, SHIFT_OUT, SHIFT_IN);

/** The ASCII character of each code. FIGS and LTRS stand as ASCII's own shift out and shift in. */
export const LETTERS: readonly string[] = [...`\0E\nA SIU\rDRJNFCKTZLWHYPQOBG${figs}MXV${ltrs}`];

/** ITA2 leaves F, G and H to each country, so it has the American signs there too. */
export const FIGURES: Readonly<Record<FigureSet, readonly string[]>> = {
  us: [...`\x003\n- ${bell}87\r$4',!:(5")2#6019?&${figs}./;${ltrs}`],
  ita2: [...`\x003\n- '87\r${whoAreYou}4${bell},!:(5+)2#6019?&${figs}./=${ltrs}`],
};

export interface BaudotKey {
  readonly code: number;
  /** The shift that it needs. Space, carriage return and line feed need none. */
  readonly shift?: 'letters' | 'figures';
}

/** The key that sends an ASCII character, lower case as upper case. Blank and the shifts are not text. */
export function baudotKey(character: string, figures: FigureSet): BaudotKey | undefined {
  const capital = /^[a-z]$/.test(character) ? character.toUpperCase() : character;
  const [asLetter, asFigure] = [LETTERS, FIGURES[figures]].map((table) => table.indexOf(capital));
  if (asLetter === asFigure)
    return [SPACE, CARRIAGE_RETURN, LINE_FEED].includes(asLetter) ? { code: asLetter } : undefined;
  return asLetter >= 0 ? { code: asLetter, shift: 'letters' } : { code: asFigure, shift: 'figures' };
}
