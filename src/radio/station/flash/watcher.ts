import { bit, concat, input, module, range } from 'markspace';
import { BYTE } from 'markspace/parts';
import { FLASH_COMMANDS, SETTINGS_AREA } from './layout.js';

const ADDRESS_BITS = 24;
/** The top bits of an address, in the order in which they are sent. They are the same throughout the two sectors. */
const AREA_BITS = Array.from(
  { length: ADDRESS_BITS - Math.log2(SETTINGS_AREA.bytes) },
  (_, place) => (SETTINGS_AREA.start >> (ADDRESS_BITS - 1 - place)) & 1,
);
const WATCHED_BITS = BYTE.width + AREA_BITS.length;

export const flashWatcher = module(
  'flash_watcher',
  'Reads the pins as the flash does, for the assertions. It drives nothing, so it is not in the bitstream.',
  { cs_n: input(bit), sck: input(bit), mosi: input(bit) },
  (m, io) => {
    const count = m.register('count', range(WATCHED_BITS + 1));
    const lastByte = m.register('last_byte', BYTE);
    const takesBit = m.wire('takes_bit', m.rose('rises', io.sck).and(io.cs_n.not()).and(count.ne(WATCHED_BITS)));
    m.when(io.cs_n, () => m.next(count, 0)).elseWhen(takesBit, () => {
      m.next(count, count.increment());
      m.next(lastByte, concat(lastByte, io.mosi).low(BYTE.width));
    });
    m.when(count.eq(BYTE.width), () =>
      m.assert('knows_no_other_command', lastByte.isOneOf(...Object.values(FLASH_COMMANDS))),
    );
    const due = m.table('due', bit, count, [...Array<number>(BYTE.width).fill(0), ...AREA_BITS, 0]);
    m.when(takesBit.and(count.ge(BYTE.width)), () => m.assert('stays_in_its_sectors', io.mosi.eq(due)));
  },
);
