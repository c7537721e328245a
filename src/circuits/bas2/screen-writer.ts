import { bit, input, module, select, sink } from '../../hdl/index.js';
import { SCREEN_CODE, SCREEN_SPACE, screenOutputs } from '../ikunullius/screen-bus.js';
import { addressCounter } from './address-counter.js';

/** The address counter with its erasing: characters go in, and each line is wiped before they land on it. */
export const screenWriter = module(
  'screen_writer',
  {
    /** Erasing takes one for each place. */
    tick: input(bit),
    /** Not ready while a line is being erased. */
    characters: sink(SCREEN_CODE),
    new_line: input(bit, { idle: 0 }),
    /** Characters that come while it is high are dropped. */
    home: input(bit, { idle: 0 }),
    screen: screenOutputs,
  },
  (m, io) => {
    const { erasing } = m.instance('address_counter', addressCounter, {
      advance: io.screen.request,
      space: io.characters.data.eq(SCREEN_SPACE),
      new_line: io.new_line,
      home: io.home,
      address: io.screen.address,
    });

    m.drive(io.characters.ready, erasing.not().or(io.home));
    m.drive(io.screen.request, select(erasing, io.tick, io.characters.valid));
    m.drive(io.screen.code, select(erasing, SCREEN_SPACE, io.characters.data));
  },
);
