import { bit, input, module, output, range, select, unsigned } from 'markspace';
import { ADDRESS, firstAddress, MEMORY_BITS } from './address-counter.js';
import { keyingOf, morseProblem } from './morse.js';
import { CLOSING_SPACE } from './space-counter.js';

const nameOf = (group: number): string => `message${group + 1}`;

/** Why these texts, one for each group, cannot be stored, if they cannot. */
export function messagesProblem(texts: readonly string[]): string | undefined {
  const unsendable = texts.map((text, group) => morseProblem(nameOf(group), text)).find(Boolean);
  if (unsendable) return unsendable;
  const stored = texts.map((text, group) => ({ group, dots: keyingOf(text).length })).filter(({ dots }) => dots > 0);
  for (const [index, { group, dots }] of stored.entries()) {
    const next = stored.at(index + 1);
    const needed = next ? dots + CLOSING_SPACE : dots;
    const room = (next ? firstAddress(next.group) : MEMORY_BITS) - firstAddress(group);
    if (needed <= room) continue;
    return next
      ? `${nameOf(group)} needs ${needed} dot times with its closing space, and there are ${room} before ` +
          `${nameOf(next.group)}. Shorten it, or leave ${nameOf(next.group)} empty.`
      : `${nameOf(group)} needs ${needed} dot times, and there are ${room} up to the end of memory. Shorten it.`;
  }
  return undefined;
}

function contentsOf(texts: readonly string[]): number[] {
  const bits = Array<number>(MEMORY_BITS).fill(0);
  texts.forEach((text, group) => keyingOf(text).forEach((down, at) => (bits[firstAddress(group) + at] = Number(down))));
  return bits;
}

const PORTS = {
  address: input(ADDRESS),
  write: input(bit),
  mark: input(bit),
  stored: output(bit).describe('The bit at address, one cycle later.'),
};

/** Makes it large enough to go into an UltraPlus's SPRAM. */
const WIDE_WORD = unsigned(8);

export const blankMemory = module(
  'message_memory',
  'The two 2102 RAMs, in a RAM that cannot hold texts at power-up. It is wiped in the first cycles.',
  PORTS,
  (m, io) => {
    const bits = m.ram('bits', WIDE_WORD, MEMORY_BITS, { contents: 'unspecified' });
    const wiped = m.register('wiped', range(MEMORY_BITS + 1));
    const isWiping = m.wire('is_wiping', wiped.high(1).not());
    m.when(isWiping, () => m.next(wiped, wiped.increment()));
    const address = m.wire('shared_address', select(isWiping, wiped.low(ADDRESS.width), io.address));
    const writes = m.wire('writes', isWiping.or(io.write));
    bits.write(address, io.mark.repeat(WIDE_WORD.width), { enable: writes });
    m.drive(io.stored, bits.read('looked_up', address, { enable: writes.not() }).bit(0));
  },
);

export const memory = (texts: readonly string[]) =>
  module(
    'message_memory',
    'The two 2102 RAMs: one bit for each dot time. At power-up the groups hold texts.',
    PORTS,
    (m, io) => {
      const bits = m.ram('bits', bit, MEMORY_BITS, {
        contents: contentsOf(texts),
        readDuringWrite: 'unspecified',
        swappable: true,
      });
      m.when(io.write, () => bits.write(io.address, io.mark));
      m.drive(io.stored, bits.read('looked_up', io.address, { enable: io.write.not() }));
    },
  );
