import { DesignError } from '../netlist/design-error.js';

/** A length of time, or a number of clock cycles. */
export type Duration = { readonly seconds: number } | { readonly cycles: number };

export interface Frequency {
  readonly hz: number;
}

function checked(amount: number, unit: string): number {
  if (Number.isFinite(amount) && amount >= 0) return amount;
  throw new DesignError(`${unit}() takes a number from 0 up, not ${String(amount)}.`);
}

export const seconds = (amount: number): Duration => ({ seconds: checked(amount, 'seconds') });
export const ms = (amount: number): Duration => ({ seconds: checked(amount, 'ms') / 1e3 });
export const us = (amount: number): Duration => ({ seconds: checked(amount, 'us') / 1e6 });
export const cycles = (amount: number): Duration => ({ cycles: checked(amount, 'cycles') });

export const hz = (amount: number): Frequency => ({ hz: checked(amount, 'hz') });
export const khz = (amount: number): Frequency => ({ hz: checked(amount, 'khz') * 1e3 });
export const mhz = (amount: number): Frequency => ({ hz: checked(amount, 'mhz') * 1e6 });

/** Tolerances are plain ratios. */
export const percent = (amount: number): number => checked(amount, 'percent') / 100;
export const ppm = (amount: number): number => checked(amount, 'ppm') / 1e6;

/** The clock cycles in a duration, or in one period of a frequency. Not rounded. */
export function cyclesIn(time: Duration | Frequency, clockHz: number): number {
  if (typeof time === 'object' && time !== null) {
    if ('cycles' in time) return time.cycles;
    if ('seconds' in time) return time.seconds * clockHz;
    if ('hz' in time) return clockHz / time.hz;
  }
  throw new DesignError(`A time needs a unit, such as ms(20), hz(50) or cycles(3). This is ${String(time)}.`);
}
