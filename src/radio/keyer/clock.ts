import { bit, cycles, input, module, outputRegister, select, unsigned } from 'markspace';
import { dotSeconds } from './morse.js';
import { SPEED, WPM } from './speed.js';

const COARSE_BITS = 8;
const FINE_BITS = 7;
/** One for the change to fine ticks, and one for the change back. */
const CHANGEOVER_CYCLES = 2;

export const clock = module(
  'dot_clock',
  "The triggered clock: it stands until it is needed, so the first dot is whole. A table gives each speed's " +
    'half dot as some coarse ticks and then some fine ones. That makes all dots equal, and a simulation has ' +
    'few ticks to stop at.',
  {
    wpm: input(SPEED),
    run: input(bit),
    key: input(bit).describe(
      'A new speed waits for the end of a dot time in which this is low, so that no element has two speeds.',
    ),
    dot_middle: outputRegister(bit).describe('Each is high for one cycle.'),
    dot_end: outputRegister(bit),
  },
  (m, io) => {
    const halfDotCycles = (wpm: number): number => (dotSeconds(Math.max(wpm, WPM.least)) * m.clockHz) / 2;
    const longest = 2 ** (COARSE_BITS + FINE_BITS) - 1;
    const fineCycles = 2 ** Math.ceil(Math.log2(halfDotCycles(WPM.least) / longest));
    const lengths = Array.from({ length: WPM.most + 1 }, (_, wpm) =>
      Math.round((halfDotCycles(wpm) - CHANGEOVER_CYCLES) / fineCycles),
    );
    const mayChange = m.wire('may_change', io.run.not().or(io.dot_end.and(io.key.not())));
    const length = m
      .rom('half_dots', unsigned(COARSE_BITS + FINE_BITS), lengths)
      .read('length', io.wpm, { enable: mayChange });

    const fine = m.register('fine', bit);
    const secondHalf = m.register('second_half', bit);
    const count = m.register('count', unsigned(COARSE_BITS));
    const coarseTick = m.tick('coarse_tick', cycles(fineCycles * 2 ** FINE_BITS), { run: io.run.and(fine.not()) });
    const fineTick = m.tick('fine_tick', cycles(fineCycles), { run: io.run.and(fine) });
    const reached = m.wire(
      'reached',
      select(fine, count.low(FINE_BITS).eq(length.low(FINE_BITS)), count.eq(length.high(COARSE_BITS))),
    );

    m.next(io.dot_middle, 0);
    m.next(io.dot_end, 0);
    m.when(io.run.not(), () => {
      for (const register of [fine, secondHalf, count]) m.next(register, 0);
    })
      .elseWhen(reached, () => {
        m.next(count, 0);
        m.next(fine, fine.not());
        m.next(secondHalf, secondHalf.xor(fine));
        m.next(io.dot_middle, fine.and(secondHalf.not()));
        m.next(io.dot_end, fine.and(secondHalf));
      })
      .elseWhen(coarseTick.or(fineTick), () => m.next(count, count.increment()));
  },
);
