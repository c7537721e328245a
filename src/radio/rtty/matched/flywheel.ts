import { bit, fixed, input, module, named, outputRegister, select, signed, unsignedFixed } from 'markspace';
import { SLICES_PER_BIT } from './formats.js';
import { WAIT_SLICES } from './frame-picker.js';

// All times are in slices.
const FRACTION_BITS = 4;
const USUAL_PERIOD = 7.5 * SLICES_PER_BIT;
const SHORTEST_PERIOD = 6.5 * SLICES_PER_BIT;
const LONGEST_PERIOD = 8.5 * SLICES_PER_BIT;
/** A character on time moves the phase by this much, towards the better score. */
const NUDGE = 0.25;
/** The period takes up a sixteenth of each error. */
const LEARNING_SHIFT = 4;
/** An error within 4 slices locks the flywheel. One beyond 32 is a pause, and teaches nothing about the period. */
const LOCKING_ERROR = signed(3);
const TEACHING_ERROR = signed(6);
const LATEST = 64;

export const flywheel = module(
  'flywheel',
  "Learns the sender's character period, and says in which slice the next character is due.",
  {
    strobe: input(bit).describe('Once a slice, before its frame is scored.'),
    leads: input(bit).describe('These four come from the frame picker.'),
    better_earlier: input(bit),
    better_later: input(bit),
    taken: input(bit),
    is_expected: outputRegister(bit),
  },
  (m, io) => {
    const period = m.register('period', unsignedFixed(8, FRACTION_BITS + 2), USUAL_PERIOD);
    const lateness = m.register('lateness', fixed(9, FRACTION_BITS), LATEST);
    const error = m.register('error', fixed(TEACHING_ERROR.width, 2));
    const wasPause = m.register('was_pause', bit);
    const wasDue = m.register('was_due', bit);
    const locked = m.register('locked', bit);

    const slicesLate = m.wire('slices_late', lateness.floor());
    const isDue = m.wire('is_due', slicesLate.eq(0));
    m.when(io.strobe.and(slicesLate.lt(named({ LATEST }))), () =>
      m.next(lateness, lateness.add(1).wrap(lateness.shape)),
    );
    m.next(io.is_expected, isDue.and(locked));

    m.when(io.leads, () => {
      m.next(error, select(isDue.and(io.better_earlier), -NUDGE, slicesLate.wrap(TEACHING_ERROR)));
      m.next(wasPause, slicesLate.ne(slicesLate.wrap(TEACHING_ERROR)));
      m.next(wasDue, isDue);
    });
    m.when(io.better_later.and(wasDue), () => m.next(error, named({ NUDGE })));

    m.when(io.taken, () => {
      const whole = error.floor();
      m.next(locked, wasPause.not().and(whole.eq(whole.wrap(LOCKING_ERROR))));
      m.next(lateness, select(wasDue, lateness.sub(error).wrap(lateness.shape), WAIT_SLICES + 0.5));
      const hasRoom = select(
        error.isNegative(),
        period.ge(named({ SHORTEST_PERIOD })),
        period.lt(named({ LONGEST_PERIOD })),
      );
      m.when(wasPause.not().and(hasRoom), () =>
        m.next(period, period.add(error.scale(-LEARNING_SHIFT)).wrap(period.shape)),
      );
    });
    m.when(m.delay('predicting', io.taken), () =>
      m.next(lateness, lateness.sub(period.floor(FRACTION_BITS)).wrap(lateness.shape)),
    );
  },
);
