import { bit, hz, input, module, outputRegister, ppm, unsigned } from 'markspace';
import { SAMPLE_RATE_HZ } from 'markspace/parts';
import { TICKS_PER_BIT } from '../bas2/dividers.js';
import { BAUD_STEP, SLICES_PER_BIT } from '../rtty/matched/formats.js';

/** The demodulator's baud step, less the top bit that no rate up to 250 Bd sets. */
export const BAUD_CLOCK_STEP = unsigned(BAUD_STEP.width - 1);
/** At this rate, adding the demodulator's step overflows 700 times in a bit. */
const ADDITIONS_HZ =
  ((TICKS_PER_BIT * SAMPLE_RATE_HZ) / SLICES_PER_BIT) * 2 ** (BAUD_CLOCK_STEP.width - BAUD_STEP.width);

export const baudClock = module(
  'baud_clock',
  'The tick for BAS-2 and the RTTY sender, at a baud rate that changes while they run.',
  { step: input(BAUD_CLOCK_STEP), tick: outputRegister(bit) },
  (m, io) => {
    const phase = m.register('phase', BAUD_CLOCK_STEP);
    const advanced = m.wire('advanced', phase.add(io.step));
    const due = m.tick('due', hz(ADDITIONS_HZ), { tolerance: ppm(500) });
    m.when(due, () => m.next(phase, advanced.wrap(BAUD_CLOCK_STEP)));
    m.next(io.tick, due.and(advanced.high(1)));
  },
);
