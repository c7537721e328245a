import { bit, concat, input, module, range, unsigned } from 'markspace';
import { FLASH_COMMANDS, SETTINGS_AREA } from './layout.js';

/** A command, and its address. */
const HEAD_BITS = 32;

export const flashWatcher = module(
  'flash_watcher',
  'Reads the pins as the flash does, for the assertions. It drives nothing, so it is not in the bitstream.',
  { cs_n: input(bit), sck: input(bit), mosi: input(bit) },
  (m, io) => {
    const count = m.register('count', range(HEAD_BITS + 1));
    const head = m.register('head', unsigned(HEAD_BITS));
    const rises = m.rose('rises', io.sck);
    m.when(io.cs_n, () => m.next(count, 0)).elseWhen(rises.and(count.ne(HEAD_BITS)), () => {
      m.next(count, count.increment());
      m.next(head, concat(head, io.mosi).low(HEAD_BITS));
    });
    m.when(count.eq(8), () =>
      m.assert('knows_no_other_command', head.low(8).isOneOf(...Object.values(FLASH_COMMANDS))),
    );
    const { start, bytes } = SETTINGS_AREA;
    const address = m.wire('address', head.low(24));
    m.when(count.eq(HEAD_BITS), () =>
      m.assert('stays_in_its_sectors', address.ge(start).and(address.lt(start + bytes))),
    );
  },
);
