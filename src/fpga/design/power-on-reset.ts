import { bit, input, module, output, unsigned } from '../../language/hdl/index.js';

/** Block RAM reads as zero for about 3 µs after configuration, which the PLL's lock does not cover. */
const RESET_SECONDS = 15e-6;

/** The chip's own oscillator takes this long to settle. */
export const OSCILLATOR_SECONDS = 100e-6;

/** Raises `ready` at least `seconds` after `locked`. It counts up, because flip-flops wake at zero and nothing resets these. */
export const powerOnReset = (hasPll: boolean, seconds: number = RESET_SECONDS, name: string = 'power_on_reset') =>
  module(name, { locked: input(bit), ready: output(bit) }, (m, io) => {
    const topBit = Math.max(1, Math.ceil(Math.log2(seconds * m.clockHz)));
    const count = m.register('count', unsigned(topBit + 1));
    const locked = hasPll ? m.synchronise('stable', io.locked) : io.locked;
    m.drive(io.ready, count.bit(topBit));
    m.when(locked.not(), () => m.next(count, 0)).elseWhen(io.ready.not(), () => m.next(count, count.increment()));
  });
