import type { Duration } from '../hdl/units.js';
import type { Signal } from './signal.js';
import type { Reading } from './state.js';

export interface SignalWait {
  readonly signal: Signal;
  /** @internal Whether a change from `before` to `value` ends the wait. */
  readonly accepts: (value: Reading, before: Reading) => boolean;
  /** @internal Whether the present value can end it too. */
  readonly isLevel?: boolean;
}

/** What a process yields. */
export type Wait = Duration | SignalWait | { readonly first: readonly (Duration | SignalWait)[] };

/** A generator that yields waits. `yield first(…)` gives the index of the wait that ended. */
export type Process<Result = void> = Generator<Wait, Result, number>;

/** From zero to anything else. */
export function rising(signal: Signal): SignalWait {
  return { signal, accepts: (value, before) => Boolean(value) && !before };
}

/** To zero. */
export function falling(signal: Signal): SignalWait {
  return { signal, accepts: (value) => !value };
}

export function change(signal: Signal): SignalWait {
  return { signal, accepts: () => true };
}

/** Ends at once if the signal has that value or state already. */
export function until(signal: Signal, value: number | bigint | boolean | string): SignalWait {
  const wanted = signal.readingOf(value);
  return { signal, accepts: (now) => now === wanted, isLevel: true };
}

/** Whichever ends first, and within one cycle the one named first. With a duration among them, it is a time-out. */
export function first(...waits: (Duration | SignalWait)[]): Wait {
  return { first: waits };
}
