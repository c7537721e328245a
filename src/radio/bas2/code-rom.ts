import { bit, concat, input, module, output, outputRegister, unsigned } from 'markspace';
import { BYTE } from 'markspace/parts';
import { BELL } from '../shared/ascii.js';
import { SCREEN_CODE, screenCode } from '../ikunullius/screen-bus.js';
import { BAUDOT_BITS, FIGS, FIGURES, LETTERS, LTRS, type FigureSet } from './baudot.js';

/** The bit of each flag in a word. The screen code is below them. */
const FLAG = { printable: 6, ltrs: 7, figs: 8, space: 9 };
/** Above the flags are the low bits of the ASCII code, as many as still fit one block RAM. */
const ASCII_BITS = 6;
const WORD = unsigned(FLAG.space + 1 + ASCII_BITS);

/** The control codes that belong to the text. Who-are-you is not one: a terminal would answer it. */
const TEXT_CONTROLS = `\r\n${String.fromCharCode(BELL)}`;

function wordFor(character: string, baudot: number): number {
  const shown = character === '\n' ? ' ' : character;
  const isPrintable = shown >= ' ';
  return (
    screenCode(isPrintable ? shown : '?') |
    (Number(isPrintable) << FLAG.printable) |
    (Number(baudot === LTRS) << FLAG.ltrs) |
    (Number(baudot === FIGS) << FLAG.figs) |
    (Number(shown === ' ') << FLAG.space) |
    ((asciiFor(character) % 2 ** ASCII_BITS) << (FLAG.space + 1))
  );
}

function asciiFor(character: string): number {
  return character >= ' ' || TEXT_CONTROLS.includes(character) ? character.charCodeAt(0) : 0;
}

/** `inLogic` spends about 100 cells to save a block RAM. */
export const codeRom = (figureSet: FigureSet, inLogic: boolean = false) =>
  module(
    'code_rom',
    'The letters table and the figures table. What a look-up gives holds until the next, whatever figures does.',
    {
      data_valid: input(bit),
      baudot: input(unsigned(BAUDOT_BITS)),
      figures: input(bit),
      decoded: outputRegister(bit).describe('High for one cycle after data_valid, when the other outputs are new.'),
      code: output(SCREEN_CODE).describe('A question mark, for a code that does not print.'),
      printable: output(bit),
      ltrs: output(bit),
      figs: output(bit),
      space: output(bit).describe('A space or a line feed.'),
      text: {
        valid: output(bit).describe(
          'The character as it was sent, in ASCII. valid comes with decoded, unless there is nothing to tell.',
        ),
        data: output(BYTE),
      },
    },
    (m, io) => {
      const tables = [LETTERS, FIGURES[figureSet]];
      const words = tables.flatMap((table) => table.map(wordFor));

      const address = m.wire('address', concat(io.figures, io.baudot));
      const word = m.rom('words', WORD, words, { inLogic }).read('word', address, { enable: io.data_valid });
      const isLetter = m.wire('is_letter', word.bit(SCREEN_CODE.width - 1).not());
      const ascii = m.wire('ascii', concat(isLetter, word.high(ASCII_BITS)));
      m.next(io.decoded, io.data_valid);

      m.drive(io.code, word.low(SCREEN_CODE.width));
      m.drive(io.printable, word.bit(FLAG.printable));
      m.drive(io.ltrs, word.bit(FLAG.ltrs));
      m.drive(io.figs, word.bit(FLAG.figs));
      m.drive(io.space, word.bit(FLAG.space));
      m.drive(io.text.valid, io.decoded.and(ascii.any()));
      m.drive(io.text.data, ascii);
    },
  );
