import { allOf, bit, concat, input, module, named, output, range, type Operand } from 'markspace';
import { LINES, PLACES_PER_LINE, SCREEN_ADDRESS } from '../ikunullius/screen-bus.js';

/** A space after so many places ends the line, which leaves few words to be split. */
const PLACES_BEFORE_WRAP = 56;

export const addressCounter = module(
  'address_counter',
  'Passes over each line twice, once to erase and once to write. After the last line comes the first.',
  {
    advance: input(bit).describe('The place at address is being filled, so move on.'),
    space: input(bit, { idle: 0 }).describe('It is being filled with a space.'),
    home: input(bit, { idle: 0 }).describe('Holds the counter top left, about to erase.'),
    address: output(SCREEN_ADDRESS),
    erasing: output(bit).describe('High in the first pass.'),
  },
  (m, io) => {
    const place = m.register('place', range(PLACES_PER_LINE));
    const pass = m.machine('pass', ['erase', 'write']);
    const line = m.register('line', range(LINES));

    m.drive(io.address, concat(line, place));
    m.drive(io.erasing, pass.is('erase'));

    const atEdge = m.wire('at_edge', io.advance.and(place.eq(PLACES_PER_LINE - 1)));
    const wraps = m.wire('wraps', allOf(io.advance, io.space, place.ge(named({ PLACES_BEFORE_WRAP }))));
    const erase = (nextLine: Operand): void => {
      m.next(line, nextLine);
      m.next(place, 0);
      m.next(pass, 'erase');
    };

    m.when(io.advance, () => m.next(place, place.increment()));
    m.match(pass, {
      erase: () => m.when(atEdge, () => m.next(pass, 'write')),
      write: () => m.when(atEdge.or(wraps), () => erase(line.increment())),
    });
    m.when(io.home, () => erase(0));
  },
);
