import { bit, input, module, output, unsigned } from '../../language/hdl/index.js';

/** Block RAM reads as zero for about 3 µs after configuration, which the PLL's lock does not cover. */
const RESET_SECONDS = 15e-6;

/** Raises `ready` at least 15 µs after `locked`. It counts up, because flip-flops wake at zero and nothing resets these. */
export const powerOnReset = (hasPll: boolean) =>
  module('power_on_reset', { locked: input(bit), ready: output(bit) }, (m, io) => {
    const topBit = Math.ceil(Math.log2(RESET_SECONDS * m.clockHz));
    const count = m.register('count', unsigned(topBit + 1));
    const locked = hasPll ? m.synchronise('stable', io.locked) : io.locked;
    m.drive(io.ready, count.bit(topBit));
    m.when(locked.not(), () => m.next(count, 0)).elseWhen(io.ready.not(), () => m.next(count, count.increment()));
  });
