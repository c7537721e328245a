import { bit, input, module, passes, registeredSource, select, sink, unsigned } from 'markspace';
import { CODE, codeOf } from './character-rom.js';
import { CHARACTERS } from './font.js';

const ascii = (character: string): number => character.charCodeAt(0);

/** Whether a character goes out as itself or as its capital. */
export function hasGlyph(character: string): boolean {
  return CHARACTERS.includes(character) || /^[a-z]$/.test(character);
}

export const textFilter = module(
  'text_filter',
  "From bytes to the ROM's codes. A line end (CR, LF or CR LF) is one space, and what has no glyph is dropped.",
  { text: sink(unsigned(8)), abort: input(bit), codes: registeredSource(CODE) },
  (m, io) => {
    const { data } = io.text;
    const isReturn = m.wire('is_return', data.eq(ascii('\r')));
    const afterReturn = m.register('after_return', bit);
    const endsLine = m.wire('ends_line', isReturn.or(data.eq(ascii('\n')).and(afterReturn.not())));

    // ASCII comes in groups of 32: controls, signs, capitals, and small letters with six more codes around them.
    const group = data.high(3);
    const inAlphabet = Array.from({ length: 32 }, (_, place) => Number(hasGlyph(String.fromCharCode(0x60 + place))));
    const isLetter = m.table('is_letter', bit, data.low(5), inAlphabet);
    const prints = m.wire('prints', group.isOneOf(1, 2).or(group.eq(3).and(isLetter)));

    m.drive(io.text.ready, io.codes.valid.not());
    m.when(passes(io.text), () => {
      m.next(afterReturn, isReturn);
      m.next(io.codes.valid, prints.or(endsLine));
      m.next(io.codes.data, select(group.eq(0), ascii(' '), codeOf(data)));
    });
    m.when(passes(io.codes).or(io.abort), () => m.next(io.codes.valid, 0));
  },
);
