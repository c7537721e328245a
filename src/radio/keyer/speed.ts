import { bit, input, module, ms, named, outputRegister, percent, range, select, unsigned } from 'markspace';

export const WPM = { least: 5, most: 400, usual: 20 };
export const SPEED = range(WPM.most + 1);

/** It holds a speed while the `valid` beside it is high, and anything otherwise. */
export const SPEED_BUS = unsigned(SPEED.width);

/** From here up a step is larger, so that meteor-scatter speeds are soon reached. */
export const FAST = 50;
export const FAST_STEP = 10;
const ROUND_SPEEDS = Array.from({ length: (WPM.most - FAST) / FAST_STEP + 1 }, (_, steps) => FAST + steps * FAST_STEP);
/** A button that is held steps again after these times. */
export const REPEAT_MS = { first: 500, later: 100 };
const REPEAT_PERIOD = ms(REPEAT_MS.later);
const PERIODS_BEFORE_REPEAT = REPEAT_MS.first / REPEAT_MS.later - 1;

/** Whether the buttons lead to this speed from every other. */
export function isButtonSpeed(wpm: number): boolean {
  return ROUND_SPEEDS.includes(wpm) || (Number.isInteger(wpm) && wpm >= WPM.least && wpm < FAST);
}

export const speedControl = (initialWpm: number) =>
  module(
    'speed_control',
    'The speed control: two buttons in place of the potentiometer.',
    {
      faster: input(bit).describe(
        'High while held: one step at once, and ten a second after half a second. Both together do nothing.',
      ),
      slower: input(bit),
      set: { valid: input(bit).describe('data has to lie within WPM.'), data: input(SPEED_BUS) },
      wpm: outputRegister(SPEED, initialWpm),
    },
    (m, io) => {
      const held = m.wire('held', io.faster.xor(io.slower));
      const repeat = m.tick('repeat_tick', REPEAT_PERIOD, { run: held, tolerance: percent(1) });
      const waited = m.register('waited', range(PERIODS_BEFORE_REPEAT + 1));
      const repeating = m.wire('repeating', waited.eq(named({ PERIODS_BEFORE_REPEAT })));
      m.when(held.not(), () => m.next(waited, 0)).elseWhen(repeat.and(repeating.not()), () =>
        m.next(waited, waited.increment()),
      );

      const down = m.delay('down', io.slower);
      const isRound = m.wire('is_round', io.wpm.isOneOf(...ROUND_SPEEDS));
      const leavesFast = m.wire('leaves_fast', io.slower.and(io.wpm.eq(named({ FAST }))));
      const large = m.delay('large', isRound.and(leavesFast.not()));
      const atLimit = m.wire('at_limit', select(io.slower, io.wpm.eq(WPM.least), io.wpm.eq(WPM.most)));
      const due = m.wire('due', m.rose('pressed', held).or(repeat.and(repeating)));
      const stepping = m.delay('stepping', due.and(atLimit.not()));
      const step = m.wire('step', select(down, select(large, -FAST_STEP, -1), select(large, FAST_STEP, 1)));
      m.when(io.set.valid, () => m.next(io.wpm, io.set.data)).elseWhen(stepping, () =>
        m.next(io.wpm, io.wpm.add(step).wrap(unsigned(SPEED.width))),
      );
    },
  );
