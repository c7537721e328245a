// PTT and tuning.
import { all, any, not } from '../../../sequencer/expression.js';
import type { Routine } from '../../../sequencer/program.js';
import { EVENT, KEYING, OUT } from '../../ports.js';
import { ON } from '../record.js';
import type { MorseLengths } from './morse-lengths.js';
import { HELD, type State } from './state.js';

/** Tuning is over when the key has been up for so long. */
export const TUNE_WATCH_MS = 20;

export function keying(state: State, { dot }: MorseLengths): Routine {
  const { p, settings, timers, sees, inMode, held, tuning, amplifier } = state;
  const bits = p.variable();
  const hasPtt = settings.cw_ptt.eq(ON);
  const add = (bit: number) => () => p.set(bits, bits.add(bit));

  const followMorse = (): void => {
    p.when(amplifier.eq(0), () => p.set([amplifier, timers.lead], settings.cw_lead.add(1)));
    // Behind text it waits for a character space. A hand may still be between two words.
    p.set(bits, dot.add(dot).add(dot));
    p.when(not(sees('from_text')), () => p.set(bits, bits.add(bits).add(dot).add(dot)));
    p.set(timers.tail, bits.add(settings.cw_tail));
  };

  return p.routine(() => {
    p.when(all(held.ne(0), timers.hold.eq(0)), () => p.set([held, state.live], 0));
    p.when(held.eq(0), () => p.set(timers.hold, 0));
    // The keyer's own time limit lifts the key.
    p.when(all(tuning.ne(0), sees('morse')), () => p.set(timers.tune, TUNE_WATCH_MS));
    p.when(any(sees('touched'), timers.tune.eq(0)), () => p.set(tuning, 0));

    p.when(all(hasPtt, any(sees('morse'), state.was_morse.ne(0), all(held.ne(0), inMode('cw')))), followMorse);
    p.set(state.was_morse, state.events.and(EVENT.morse));
    p.when(timers.tail.eq(0), () => p.set(amplifier, 0));

    p.set(bits, state.values.hasHost ? state.soft_paddle : 0);
    p.when(tuning.ne(0), add(KEYING.tune));
    p.when(state.hush.add(state.values.hasHost ? state.no_diddle : 0).ne(0), add(KEYING.hush));
    p.when(any(amplifier.ne(0), held.eq(HELD.forced), all(held.ne(0), not(inMode('cw')))), add(KEYING.ptt));
    p.when(any(not(hasPtt), all(amplifier.ne(0), timers.lead.eq(0))), add(KEYING.cleared));
    p.write(OUT.keying, bits);
  });
}
