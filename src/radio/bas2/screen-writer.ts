import { bit, input, module, named, select, sink } from 'markspace';
import { SCREEN_CODE, SCREEN_SPACE, screenOutputs } from '../ikunullius/screen-bus.js';
import { addressCounter } from './address-counter.js';

export const screenWriter = module(
  'screen_writer',
  'The address counter with its erasing: characters go in, and each line is wiped before they land on it.',
  {
    tick: input(bit).describe('Erasing takes one for each place.'),
    characters: sink(SCREEN_CODE, 'Not ready while a line is being erased.'),
    home: input(bit, { idle: 0 }).describe('Characters that come while it is high are dropped.'),
    screen: screenOutputs,
  },
  (m, io) => {
    const { erasing, advance } = m.instance('address_counter', addressCounter, {
      space: io.characters.data.eq(named({ SCREEN_SPACE })),
      home: io.home,
      address: io.screen.address,
    });
    m.drive(advance, select(erasing, io.tick, io.characters.valid));
    m.drive(io.characters.ready, erasing.not().or(io.home));
    m.drive(io.screen.request, advance);
    m.drive(io.screen.code, select(erasing, SCREEN_SPACE, io.characters.data));
  },
);
