import { bit, input, module, passes, select, sink, source, unsigned } from 'markspace';
import { BYTE } from 'markspace/parts';

const END = '\0';

export const storedTexts = (texts: readonly string[]) =>
  module(
    'stored_texts',
    'Puts a stored text into a stream of typed text, after all that was typed before.',
    {
      play: input(unsigned(texts.length)).describe(
        'A bit for each text, high for one cycle. Of those that come before a text starts, the last counts.',
      ),
      abort: input(bit),
      typed: sink(BYTE),
      text: source(BYTE),
    },
    (m, io) => {
      const ended = texts.map((text) => text + END);
      const codes = Array.from(ended.join(''), (character) => character.charCodeAt(0));
      const characters = m.rom('characters', BYTE, codes);
      const address = m.register('address', characters.address);
      const character = characters.read('character', address);
      const state = m.machine('state', ['typing', 'fetching', 'checking', 'offering']);
      const asked = m.register('asked', io.play.shape);

      const typing = m.wire('typing', state.is('typing'));
      m.drive(io.text.valid, select(typing, io.typed.valid, state.is('offering')));
      m.drive(io.text.data, select(typing, io.typed.data, character));
      m.drive(io.typed.ready, typing.and(io.text.ready));

      const begin = (): void => {
        m.next(state, 'fetching');
        m.next(asked, 0);
        ended.forEach((_, index) =>
          m.when(asked.bit(index), () => m.next(address, ended.slice(0, index).join('').length)),
        );
      };
      m.match(state, {
        typing: () => m.when(asked.any().and(io.typed.valid.not()), begin),
        fetching: () => m.next(state, 'checking'),
        checking: () =>
          m.when(character.any(), () => m.next(state, 'offering')).otherwise(() => m.next(state, 'typing')),
        offering: () =>
          m.when(passes(io.text), () => {
            m.next(address, address.increment());
            m.next(state, 'fetching');
          }),
      });
      m.when(io.play.any(), () => m.next(asked, io.play));
      m.when(io.abort, () => {
        m.next(state, 'typing');
        m.next(asked, 0);
      });
    },
  );
