import { bit, concat, input, module, passes, sink } from 'markspace';
import { BYTE } from 'markspace/parts';
import { SCREEN_CODE, screenOutputs } from '../ikunullius/screen-bus.js';
import { screenWriter } from './screen-writer.js';

const ascii = (character: string): number => character.charCodeAt(0);

export const asciiWriter = module(
  'ascii_writer',
  "BAS-2's erasing and wrapping, for text that does not come from the line.",
  {
    tick: input(bit).describe('Erasing takes one for each place.'),
    text: sink(
      BYTE,
      'Lower case shows as upper case. Either line end starts a line, unless the line is empty. Backspace rubs ' +
        'out the last character of the line. Other codes show nothing.',
    ),
    home: input(bit, { idle: 0 }),
    screen: screenOutputs,
  },
  (m, { tick, text, home, screen }) => {
    const { data } = text;
    const prints = m.wire('prints', data.ge(ascii(' ')).and(data.le(ascii('~'))));
    const capital = m
      .wire('capital', concat(data.bit(6).not(), data.low(SCREEN_CODE.width - 1)))
      .describe('Bit 6 is set in both cases of a letter, and clear in figures and signs.');

    m.instance('screen_writer', screenWriter, {
      tick,
      characters: { valid: text.valid.and(prints), ready: text.ready, data: capital },
      new_line: passes(text).and(data.isOneOf(ascii('\r'), ascii('\n'))),
      rub_out: passes(text).and(data.eq(ascii('\b'))),
      home,
      screen,
    });
  },
);
