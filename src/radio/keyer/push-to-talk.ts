import { bit, input, module, ms, output, percent, range } from 'markspace';

export const CW_PTT_MS = { most: 2500, lead: 20, tail: 500 };

export const pushToTalk = (leadMs: number, tailMs: number) =>
  module(
    'morse_ptt',
    'Switches an amplifier over before the first element, and back after the last.',
    {
      wanted: input(bit).describe('The keyer is sending, or waits to.'),
      ptt: output(bit),
      cleared: output(bit).describe('The lead is over, so the key may go down.'),
    },
    (m, io) => {
      const state = m.machine('state', ['off', 'lead', 'on', 'tail']);
      const elapsed = m.register('elapsed', range(Math.max(leadMs, tailMs) + 2));
      const isTiming = m.wire('is_timing', state.is('lead', 'tail'));
      const tick = m.tick('millisecond', ms(1), { run: isTiming, tolerance: percent(0.1) });
      m.when(isTiming.not(), () => m.next(elapsed, 0)).elseWhen(tick, () => m.next(elapsed, elapsed.increment()));
      m.match(state, {
        off: () => m.when(io.wanted, () => m.next(state, 'lead')),
        lead: () => m.when(elapsed.eq(leadMs), () => m.next(state, 'on')),
        on: () => m.when(io.wanted.not(), () => m.next(state, 'tail')),
        tail: () =>
          m.when(io.wanted, () => m.next(state, 'on')).elseWhen(elapsed.eq(tailMs), () => m.next(state, 'off')),
      });
      m.drive(io.ptt, state.is('off').not());
      m.drive(io.cleared, state.is('on', 'tail'));
    },
  );
