import { InputError } from '../../support/errors.js';
import { isClock, type Clock } from '../hdl/clock.js';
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

export interface EdgeWait {
  readonly clock: Clock;
  readonly count: number;
}

/** @internal Ends at exactly that time, so that a replay falls on the same side of an edge as what it recorded. */
export function at(cycle: number): Duration {
  return { cycles: cycle, isAbsolute: true } as Duration;
}

/** What a process yields. */
export type Wait = Duration | SignalWait | EdgeWait | { readonly first: readonly (Duration | SignalWait | EdgeWait)[] };

/** A generator that yields waits. `yield first(…)` gives the index of the wait that ended. */
export type Process<Result = void> = Generator<Wait, Result, number>;

/** Ends just after so many rising edges of one of the design's clocks. */
export function edges(clock: Clock, count = 1): EdgeWait {
  if (isClock(clock) && Number.isSafeInteger(count) && count >= 1) return { clock, count };
  throw new InputError(
    'edges() takes a clock, and a whole number from 1 up. To wait for a signal, use rising(signal).',
  );
}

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
export function first(...waits: (Duration | SignalWait | EdgeWait)[]): Wait {
  return { first: waits };
}
