// The keyer's speed buttons, which cost fewer cells here than in its own circuit.
import { FAST, FAST_STEP, REPEAT_MS, WPM } from '../../../keyer/speed.js';
import { all, any } from '../../../sequencer/expression.js';
import { ARGUMENT, type Routine } from '../../../sequencer/program.js';
import { EVENT } from '../../ports.js';
import type { State } from './state.js';

/** `turned` adds what else to do after a step. */
export function speedButtons({ p, events, timers, settings: { wpm } }: State, turned?: () => void): Routine {
  const { held, step, delay } = p.variables('held', 'step', 'delay');
  return p.routine(() => {
    p.when(events.and(EVENT.faster + EVENT.slower).ne(held), () => {
      p.set(held, ARGUMENT.add(held));
      p.set(timers.button, 0);
      p.set(delay, REPEAT_MS.first);
    });
    p.when(any(timers.button.ne(0), all(held.ne(EVENT.faster), held.ne(EVENT.slower))), () => p.return());
    p.set(timers.button, delay);
    p.set(delay, REPEAT_MS.later);

    p.set(step, wpm.sub(FAST));
    p.when(held.eq(EVENT.slower), () => p.set(step, step.sub(FAST_STEP)));
    p.while(step.ge(FAST_STEP), () => p.set(step, ARGUMENT));
    p.when(
      step.eq(0),
      () => p.set(step, FAST_STEP),
      () => p.set(step, 1),
    );
    p.when(
      held.eq(EVENT.slower),
      () => p.when(wpm.ne(WPM.least), () => p.set(wpm, wpm.sub(step))),
      () => p.when(wpm.ne(WPM.most), () => p.set(wpm, wpm.add(step))),
    );
    turned?.();
  });
}
