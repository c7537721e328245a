import {
  allOf,
  anyOf,
  bit,
  input,
  module,
  named,
  output,
  outputRegister,
  passes,
  range,
  sink,
  source,
  unsigned,
} from 'markspace';
import { BYTE } from 'markspace/parts';
import { CHARACTER_SPACE, DASH, isSendable, morseOf, partsWords, PROSIGN, WORD_SPACE } from './morse.js';

const ASCII = unsigned(7);
const MOST_ELEMENTS = 7;
const LENGTH = range(MOST_ELEMENTS + 1);
/** A ROM word holds a bit for each element, set for a dash, then their number, and then these flags. */
const [SENDABLE, OPENS, CLOSES, PARTS_WORDS] = [0, 1, 2, 3].map((flag) => MOST_ELEMENTS + LENGTH.width + flag);

function wordFor(character: string): number {
  const elements = [...(morseOf(character) ?? '')];
  const dashes = elements.reduce((bits, element, place) => bits | (Number(element === '-') << place), 0);
  return (
    dashes |
    (elements.length << MOST_ELEMENTS) |
    (Number(isSendable(character)) << SENDABLE) |
    (Number(character === PROSIGN.open) << OPENS) |
    (Number(character === PROSIGN.close || partsWords(character)) << CLOSES) |
    (Number(partsWords(character)) << PARTS_WORDS)
  );
}

export const textSender = (inLogic: boolean = false) =>
  module(
    'text_sender',
    'From ASCII to one bit for each dot time. A run of spaces is one word space, and what has no code is skipped.',
    {
      text: sink(BYTE),
      enable: input(bit).describe('Text is taken only while this is high.'),
      clear: input(bit).describe('Drops the character under way, and starts afresh as after a word space.'),
      sent: {
        valid: outputRegister(bit).describe(
          'Each character that is not skipped. No other is taken until it has passed.',
        ),
        ready: input(bit),
        data: outputRegister(BYTE),
      },
      keying: source(bit, 'High for key down. The next bit is there within a few cycles.'),
      busy: output(bit),
      spelling: output(bit).describe('A character has been taken, and not all its marks have passed.'),
    },
    (m, io) => {
      const state = m.machine('state', ['waiting', 'decoding', 'choosing', 'mark', 'space']);
      const element = m.register('element', LENGTH);
      const marked = m.register('marked', range(DASH));
      const spaced = m.register('spaced', range(WORD_SPACE + 1), WORD_SPACE);
      const joined = m.register('joined', bit);

      const words = Array.from({ length: 2 ** ASCII.width }, (_, code) => wordFor(String.fromCharCode(code)));
      const word = m
        .rom('codes', unsigned(PARTS_WORDS + 1), words, { inLogic })
        .read('word', io.sent.data.low(ASCII.width));
      const looked = m.delay('looked_up', state.is('decoding'));
      const isDash = m.wire('is_dash', word.low(MOST_ELEMENTS).bit(element));
      const finished = m.wire('finished', element.eq(word.shiftRight(MOST_ELEMENTS).low(LENGTH.width)));
      const tooShort = m.wire(
        'too_short',
        anyOf(
          spaced.eq(0),
          allOf(finished, joined.not(), spaced.lt(named({ CHARACTER_SPACE }))),
          word.bit(PARTS_WORDS).and(spaced.ne(named({ WORD_SPACE }))),
        ),
      );

      m.drive(io.busy, state.is('waiting').not());
      m.drive(io.spelling, state.is('decoding').or(io.busy.and(finished.not())));
      m.drive(io.text.ready, allOf(io.enable, io.busy.not(), io.sent.valid.not()));
      m.drive(io.keying.valid, state.is('mark', 'space'));
      m.drive(io.keying.data, state.is('mark'));
      m.when(io.sent.ready, () => m.next(io.sent.valid, 0));

      m.match(state, {
        waiting: () =>
          m.when(passes(io.text).and(io.text.data.high(1).not()), () => {
            m.next(io.sent.data, io.text.data);
            m.next(element, 0);
            m.next(marked, 0);
            m.next(state, 'decoding');
          }),
        decoding: () =>
          m.when(looked, () => {
            m.next(io.sent.valid, word.bit(SENDABLE));
            m.next(joined, word.bit(OPENS).or(joined.and(word.bit(CLOSES).not())));
            m.next(state, 'choosing');
          }),
        choosing: () =>
          m
            .when(tooShort, () => m.next(state, 'space'))
            .elseWhen(finished, () => m.next(state, 'waiting'))
            .otherwise(() => m.next(state, 'mark')),
        mark: () =>
          m.when(io.keying.ready, () => {
            m.next(marked, marked.increment());
            m.when(isDash.not().or(marked.eq(DASH - 1)), () => {
              m.next(marked, 0);
              m.next(spaced, 0);
              m.next(element, element.increment());
              m.next(state, 'choosing');
            });
          }),
        space: () =>
          m.when(io.keying.ready, () => {
            m.next(spaced, spaced.increment());
            m.next(state, 'choosing');
          }),
      });
      m.when(io.clear, () => {
        m.next(state, 'waiting');
        m.next(spaced, named({ WORD_SPACE }));
        m.next(joined, 0);
      });
    },
  );
