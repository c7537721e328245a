import { bit, input, module, named, outputRegister, passes, select, sink, source, unsigned } from 'markspace';
import { BYTE, fifo } from 'markspace/parts';
import { ESCAPE } from '../shared/ascii.js';
import { asciiOf, codeOf } from './character-rom.js';

export const KEY_CODE = unsigned(7);
const TYPE_AHEAD = 512;

export const keyboard = (classic: boolean) =>
  module(
    'keyboard',
    "Joins a parallel ASCII keyboard to a stream of text. classic is the article's: it holds one character, " +
      'and every code prints as some glyph. Otherwise there is a FIFO to type ahead in, and codes mean what they ' +
      'do on the serial port.',
    {
      data: input(KEY_CODE).describe('The pins themselves. data is taken as strobe rises.'),
      strobe: input(bit, { idle: 1 }),
      ready_n: outputRegister(bit).describe('Low while a key can be taken. One that comes at another time is lost.'),
      escape: outputRegister(bit).describe('High for one cycle after the Escape key.'),
      abort: input(bit),
      other: sink(BYTE),
      text: source(BYTE),
    },
    (m, io) => {
      const code = m.synchronise('code', io.data);
      // One stage more than the data, which may settle as late as the strobe's edge.
      const struck = m.rose('struck', m.synchronise('strobing', io.strobe, { stages: 3 }));
      const keys = { valid: m.wire('key_valid', bit), data: m.wire('key_code', KEY_CODE) };

      if (classic) {
        const held = m.register('held', bit);
        const taken = m.wire('taken', struck.and(io.ready_n.not()));
        m.when(taken, () => m.next(held, 1));
        m.when(passes(io.text).and(held).or(io.abort), () => m.next(held, 0));
        m.drive(keys.valid, held);
        m.drive(keys.data, asciiOf(m.delay('held_code', codeOf(code), { enable: taken })));
        m.next(io.ready_n, held.or(io.text.ready.not()));
        m.next(io.escape, 0);
      } else {
        const isEscape = m.wire('is_escape', code.eq(named({ ESCAPE })));
        const { write } = m.instance('type_ahead', fifo(KEY_CODE, TYPE_AHEAD), {
          write: { valid: struck.and(isEscape.not()), data: code },
          read: { ...keys, ready: io.text.ready },
          clear: io.abort,
        });
        m.next(io.ready_n, write.ready.not());
        m.next(io.escape, struck.and(isEscape));
      }

      m.drive(io.text.valid, keys.valid.or(io.other.valid));
      m.drive(io.text.data, select(keys.valid, keys.data, io.other.data));
      m.drive(io.other.ready, io.text.ready.and(keys.valid.not()));
    },
  );
