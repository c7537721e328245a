import { bit, input, module, output, outputRegister, range } from '../language/hdl/index.js';

/** Raises `carry` on every `by`-th `enable`. `clear` holds the count at zero. */
export const divider = (by: number) =>
  module(
    `divide_by_${by}`,
    'Raises carry on every by-th enable.',
    {
      enable: input(bit, { idle: 1 }),
      clear: input(bit, { idle: 0 }),
      count: outputRegister(range(by)),
      carry: output(bit),
    },
    (m, io) => {
      m.drive(io.carry, io.enable.and(io.count.eq(by - 1)));
      m.when(io.clear.or(io.carry), () => m.next(io.count, 0)).elseWhen(io.enable, () => {
        m.next(io.count, io.count.increment());
      });
    },
  );
