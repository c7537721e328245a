import { bit, input, module, named, select, sink } from 'markspace';
import { SCREEN_CODE, SCREEN_SPACE, screenOutputs } from '../ikunullius/screen-bus.js';
import { addressCounter } from './address-counter.js';

export const screenWriter = module(
  'screen_writer',
  'The address counter with its erasing: characters go in, and each line is wiped before they land on it.',
  {
    tick: input(bit).describe('Erasing takes one for each place.'),
    characters: sink(SCREEN_CODE, 'Not ready while a line is being erased.'),
    new_line: input(bit, { idle: 0 }).describe(
      'These two take the place of a character, in a cycle in which characters is ready.',
    ),
    rub_out: input(bit, { idle: 0 }),
    home: input(bit, { idle: 0 }).describe('Characters that come while it is high are dropped.'),
    screen: screenOutputs,
  },
  (m, io) => {
    const { erasing, advance } = m.instance('address_counter', addressCounter, {
      space: io.characters.data.eq(named({ SCREEN_SPACE })),
      new_line: io.new_line,
      back: io.rub_out,
      home: io.home,
      address: io.screen.address,
    });
    const rubbing = m.delay('rubbing', io.rub_out);
    const blanking = m.wire('blanking', erasing.or(rubbing));

    m.drive(advance, select(blanking, erasing.and(io.tick), io.characters.valid));
    m.drive(io.characters.ready, blanking.not().or(io.home));
    m.drive(io.screen.request, advance.or(rubbing));
    m.drive(io.screen.code, select(blanking, SCREEN_SPACE, io.characters.data));
  },
);
