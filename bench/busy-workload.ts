// A circuit that is never idle, and unlike the radio designs: wide arithmetic in every cycle, and no tick.
import {
  clock,
  concat,
  input,
  mhz,
  module,
  output,
  outputRegister,
  select,
  signed,
  unsigned,
} from '../src/language/hdl/index.js';
import type { ModuleDefinition, Value } from '../src/language/hdl/index.js';

import { crossingFifo } from '../src/parts/index.js';

const WORD = unsigned(32);
const SAMPLE = signed(16);
const SEQUENCE_TAPS = 0x80200003;
const CRC_32 = 0xedb88320;
const FILTER = [-311, 1207, -3559, 18_913, 18_211, -3301, 1109, -283];

/** One step of a shift register with feedback, which shifts to the right. */
function shifted(word: Value, entering: Value, polynomial: number): Value {
  const rest = word.shiftRight(1).extend(WORD.width);
  return rest.xor(select(entering, polynomial, 0));
}

/** A shift-register sequence, shuffled in a RAM, through a filter of eight taps, into a CRC of 16 bits a cycle. */
const lane = module('lane', { stir: input(WORD), crc: outputRegister(WORD, 0xffffffff) }, (m, io) => {
  const sequence = m.register('sequence', WORD, 1);
  m.next(sequence, shifted(sequence, sequence.bit(0), SEQUENCE_TAPS).xor(io.stir));

  const ram = m.ram('shuffle', SAMPLE, 256);
  const place = m.register('place', ram.address);
  m.next(place, place.increment());
  ram.write(place, sequence.low(SAMPLE.width).asSigned());

  const taps = [ram.read('sample', sequence.high(ram.address.width))];
  while (taps.length < FILTER.length) taps.push(m.delay(`tap${taps.length}`, taps.at(-1)!));
  const sum = taps.map((tap, index) => tap.mul(FILTER[index])).reduce((total, product) => total.add(product));
  const filtered = m.delay('filtered', sum.shiftRight(SAMPLE.width).wrap(SAMPLE));

  let crc: Value = io.crc;
  for (let index = 0; index < SAMPLE.width; index++) {
    crc = m.wire(`crc_after_bit${index}`, shifted(crc, crc.bit(0).xor(filtered.bit(index)), CRC_32));
  }
  m.next(io.crc, crc);
});

/** Each lane stirs the next. The output changes once in 1,024 cycles, so that reporting it costs nothing. */
export function busyWorkload(lanes: number): ModuleDefinition {
  return module('busy', { seed: input(WORD), signature: output(unsigned(2 * WORD.width)) }, (m, io) => {
    const count = m.register('count', unsigned(10));
    m.next(count, count.increment());
    const crcs: Value[] = [];
    while (crcs.length < lanes) crcs.push(m.instance(`lane${crcs.length}`, lane, { stir: crcs.at(-1) ?? io.seed }).crc);
    m.drive(io.signature, m.delay('held', concat(crcs[0], crcs.at(-1)!), { enable: count.all() }));
  });
}

const SECOND_CLOCK = clock('second', mhz(9.8304));

/** A lane on each of two clocks. The second stirs the first through a FIFO. */
export const twoClockWorkload: ModuleDefinition = module(
  'two_clocks',
  { seed: input(WORD), signature: output(WORD) },
  (m, io) => {
    const far = m.clockedBy(SECOND_CLOCK, () => m.instance('far', lane, { stir: 1 }));
    const { read } = m.instance('queue', crossingFifo(WORD, 16, { from: SECOND_CLOCK }), {
      write: { valid: 1, data: far.crc },
      read: { ready: 1 },
    });
    const near = m.instance('near', lane, { stir: select(read.valid, read.data, io.seed) });
    const count = m.register('count', unsigned(10));
    m.next(count, count.increment());
    m.drive(io.signature, m.delay('held', near.crc, { enable: count.all() }));
  },
);
