import {
  anyOf,
  bit,
  enumeration,
  input,
  module,
  output,
  outputRegister,
  passes,
  select,
  sink,
  source,
  unsigned,
} from 'markspace';
import { BYTE } from 'markspace/parts';
import { BAUDOT_BITS, baudotKey, CARRIAGE_RETURN, FIGS, LINE_FEED, LTRS, SPACE } from '../../bas2/baudot.js';
import type { FigureSet } from '../../bas2/baudot.js';

export const CODE = unsigned(BAUDOT_BITS);

const KINDS = ['none', 'letters', 'figures', 'space', 'carriage_return', 'line_feed'] as const;
const KIND = enumeration('kind', KINDS);

const WORD = unsigned(BYTE.width + KIND.width + CODE.width);
/** Of the kind `none`. */
const NO_CODE = 0;
const ascii = (character: string): number => character.charCodeAt(0);

/** What a character prints as, its kind and its code. Either line end prints as a line feed, and a tab as a space. */
function wordFor(character: string, figures: FigureSet): number {
  const word = (printed: string, kind: (typeof KINDS)[number], code: number): number =>
    (((ascii(printed) << KIND.width) | KINDS.indexOf(kind)) << CODE.width) | code;
  if (character === '\r') return word('\n', 'carriage_return', LINE_FEED);
  if (character === '\n') return word('\n', 'line_feed', LINE_FEED);
  if (character === ' ' || character === '\t') return word(' ', 'space', SPACE);
  const key = baudotKey(character, figures);
  return key?.shift ? word(character.toUpperCase(), key.shift, key.code) : NO_CODE;
}

/** Whether the sender has a code for this character. */
export function hasCode(character: string, figures: FigureSet): boolean {
  return wordFor(character, figures) !== NO_CODE;
}

export const encoder = (figures: FigureSet, inLogic: boolean = false) =>
  module(
    'baudot_encoder',
    'From ASCII to Baudot codes with their shifts. CR, LF and CR LF each go out as CR LF. What has no code is dropped.',
    {
      text: sink(BYTE),
      abort: input(bit),
      unshifted: input(bit).describe('The far end has just been sent an LTRS that did not come from here.'),
      forget: input(bit).describe('Nobody knows which shift the far end is in.'),
      codes: source(CODE),
      holding: output(bit).describe('From the cycle after a character is taken in until its last code has passed.'),
      sent: {
        valid: outputRegister(bit).describe(
          'Each code that passes, but for the shifts, in ASCII. valid is high for one cycle, and data holds.',
        ),
        data: outputRegister(BYTE),
      },
    },
    (m, io) => {
      const words = Array.from({ length: 2 ** BYTE.width }, (_, byte) => wordFor(String.fromCharCode(byte), figures));
      const taking = m.wire('taking', passes(io.text));
      const found = m.rom('words', WORD, words, { inLogic }).read('looked_up', io.text.data, { enable: taking });
      const word = inLogic ? found : m.delay('word', found);
      const kind = m.wire('kind', word.shiftRight(CODE.width).low(KIND.width).reinterpret(KIND));
      const afterReturn = m.delay('after_return', kind.is('carriage_return'), { enable: taking });

      const state = m.machine('state', ['empty', 'reading', 'judging', 'prefix', 'character']);
      const shift = m.machine('shift', ['unknown', 'letters', 'figures']);
      const endsLine = m.wire('ends_line', kind.is('carriage_return', 'line_feed'));
      const inShift = (name: 'letters' | 'figures') => kind.is(name).and(shift.is(name));
      const prefix = m.wire('prefix', select(endsLine, CARRIAGE_RETURN, select(kind.is('letters'), LTRS, FIGS)));

      m.drive(io.text.ready, state.is('empty'));
      m.drive(io.holding, state.is('empty').not());
      m.drive(io.codes.valid, state.is('prefix', 'character'));
      m.drive(io.codes.data, select(state.is('prefix'), prefix, word.low(CODE.width)));

      m.match(state, {
        empty: () => m.when(io.text.valid, () => m.next(state, 'reading')),
        reading: () => m.next(state, 'judging'),
        judging: () =>
          m
            .when(kind.is('none').or(kind.is('line_feed').and(afterReturn)), () => m.next(state, 'empty'))
            .elseWhen(anyOf(kind.is('space'), inShift('letters'), inShift('figures')), () => m.next(state, 'character'))
            .otherwise(() => m.next(state, 'prefix')),
        prefix: () => m.when(io.codes.ready, () => m.next(state, 'character')),
        character: () => m.when(io.codes.ready, () => m.next(state, 'empty')),
      });
      m.when(io.abort, () => m.next(state, 'empty'));

      const prints = m.wire('prints', passes(io.codes).and(state.is('character').or(endsLine)).and(io.abort.not()));
      m.next(io.sent.valid, prints);
      m.when(prints, () => m.next(io.sent.data, select(state.is('prefix'), ascii('\r'), word.high(BYTE.width))));

      m.when(passes(io.codes), () => {
        m.when(kind.is('letters'), () => m.next(shift, 'letters'))
          .elseWhen(kind.is('figures'), () => m.next(shift, 'figures'))
          // After a space or a line feed, some receivers are back in letters and some are not.
          .elseWhen(shift.is('figures'), () => m.next(shift, 'unknown'));
      });
      m.when(io.unshifted, () => m.next(shift, 'letters'));
      m.when(io.forget, () => m.next(shift, 'unknown'));
    },
  );
