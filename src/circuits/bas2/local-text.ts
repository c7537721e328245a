import { bit, concat, module, output, passes, select, sink, source } from '../../hdl/index.js';
import { BYTE } from '../../parts/uart.js';
import { SCREEN_CODE } from '../ikunullius/screen-bus.js';

const ascii = (character: string): number => character.charCodeAt(0);

/** Lets other text share the screen with what is received, which goes first. */
export const localText = module(
  'local_text',
  {
    received: sink(SCREEN_CODE),
    /** ASCII. Lower case shows as upper case, either line end starts a line, and other codes show nothing. */
    text: sink(BYTE),
    characters: source(SCREEN_CODE),
    new_line: output(bit),
  },
  (m, io) => {
    const { data } = io.text;
    const prints = m.wire('prints', data.ge(ascii(' ')).and(data.le(ascii('~'))));
    // Bit 6 is set in both cases of a letter, and clear in figures and signs.
    const capital = m.wire('capital', concat(data.bit(6).not(), data.low(SCREEN_CODE.width - 1)));

    m.drive(io.received.ready, io.characters.ready);
    m.drive(io.text.ready, io.characters.ready.and(io.received.valid.not()));
    m.drive(io.characters.valid, io.received.valid.or(io.text.valid.and(prints)));
    m.drive(io.characters.data, select(io.received.valid, io.received.data, capital));
    m.drive(io.new_line, passes(io.text).and(data.isOneOf(ascii('\r'), ascii('\n'))));
  },
);
