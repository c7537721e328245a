import { bit, concat, constant, input, module, output, range, unsigned } from 'markspace';

export const GROUPS = 4;
const GROUP_BITS = 512;
export const MEMORY_BITS = GROUPS * GROUP_BITS;
export const GROUP = range(GROUPS);
export const ADDRESS = range(MEMORY_BITS);

/** Address 0 is unused: the counter rests there when the memory is full. */
export function firstAddress(group: number): number {
  return group * GROUP_BITS + 1;
}

export const addressCounter = (initialGroup: number) =>
  module(
    'address_counter',
    'The address of the next bit. It runs on from one group into the next, and stops at the end of memory.',
    {
      group: input(GROUP),
      load: input(bit).describe('Presets the start of group.'),
      advance: input(bit),
      address: output(ADDRESS),
      full: output(bit),
      group_changed: output(bit).describe('group is no longer the one that was loaded.'),
    },
    (m, io) => {
      const count = m.register('count', unsigned(ADDRESS.width + 1), firstAddress(initialGroup));
      m.drive(io.address, count.low(ADDRESS.width));
      m.drive(io.full, count.high(1));
      const loaded = m.delay('loaded_group', io.group, { enable: io.load, initial: initialGroup });
      m.drive(io.group_changed, io.group.ne(loaded));
      m.when(io.load, () => m.next(count, concat(io.group, constant(firstAddress(0), range(GROUP_BITS))))).elseWhen(
        io.advance.and(io.full.not()),
        () => m.next(count, count.increment()),
      );
    },
  );
