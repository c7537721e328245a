import type { Board } from './board.js';
import { chipOf } from './chips.js';

const MHZ = 1e6;
const INPUT_MHZ = { min: 10, max: 133 };
const DETECTOR_MHZ = { min: 10, max: 133 };
const OSCILLATOR_MHZ = { min: 533, max: 1066 };
export const OUTPUT_MHZ = { min: 16, max: 275 };
/** By the oscillator's divider setting. */
export const FAST_OSCILLATOR_HZ = [48e6, 24e6, 12e6, 6e6];
export const SLOW_OSCILLATOR_HZ = 10e3;
const MOST_DIVR = 15;
const MOST_DIVF = 127;
const MOST_DIVQ = 6;
/** The loop filter's setting goes up by one at each of these phase detector frequencies. */
const FILTER_STEPS_MHZ = [0, 17, 26, 44, 66, 101];

/** Without a PLL, the board's own clock serves this far from the wanted one. 25 MHz for VGA is 0.7% off. */
const OWN_CLOCK_TOLERANCE = 0.01;

/** The dividers carry Lattice's names. The output is the input × (divf + 1) / (divr + 1) / 2^divq. */
export interface Pll {
  readonly divr: number;
  readonly divf: number;
  readonly divq: number;
  readonly filterRange: number;
  readonly hz: number;
}

export interface ClockPlan {
  readonly hz: number;
  /** `pad` where the clock arrives on the PLL's own pin, which then can feed nothing else. */
  readonly pll?: Pll & { readonly kind: 'pad' | 'core' };
}

function isWithin(hz: number, { min, max }: { readonly min: number; readonly max: number }): boolean {
  return hz >= min * MHZ && hz <= max * MHZ;
}

/** The setting that comes closest to `wantedHz`, or nothing if either frequency is outside the PLL's range. */
export function closestPll(inputHz: number, wantedHz: number): Pll | undefined {
  if (!isWithin(inputHz, INPUT_MHZ) || !isWithin(wantedHz, OUTPUT_MHZ)) return undefined;
  let best: Pll | undefined;
  for (let divr = 0; divr <= MOST_DIVR; divr++) {
    const detectorHz = inputHz / (divr + 1);
    if (!isWithin(detectorHz, DETECTOR_MHZ)) continue;
    const filterRange = FILTER_STEPS_MHZ.filter((step) => detectorHz >= step * MHZ).length;
    for (let divf = 0; divf <= MOST_DIVF; divf++) {
      const oscillatorHz = (inputHz * (divf + 1)) / (divr + 1);
      if (!isWithin(oscillatorHz, OSCILLATOR_MHZ)) continue;
      for (let divq = 1; divq <= MOST_DIVQ; divq++) {
        const hz = oscillatorHz / 2 ** divq;
        if (!best || Math.abs(hz - wantedHz) < Math.abs(best.hz - wantedHz))
          best = { divr, divf, divq, filterRange, hz };
      }
    }
  }
  return best;
}

/** The PLL of `board` at the setting that comes closest, if it has one and that is within its range. */
export function planPll(board: Board, wantedHz: number): ClockPlan['pll'] {
  const { pllPad } = chipOf(board);
  const pll = pllPad === undefined ? undefined : closestPll(board.clock.hz, wantedHz);
  return pll && { ...pll, kind: board.clock.pin === pllPad ? 'pad' : 'core' };
}

/** How `board` comes closest to `wantedHz`, or nothing if it cannot come near. */
export function planClock(board: Board, wantedHz: number = board.clock.hz): ClockPlan | undefined {
  const { hz } = board.clock;
  const pll = planPll(board, wantedHz);
  const ownError = Math.abs(hz - wantedHz);
  if (pll && Math.abs(pll.hz - wantedHz) < ownError) return { hz: pll.hz, pll };
  return ownError <= wantedHz * OWN_CLOCK_TOLERANCE ? { hz } : undefined;
}

export function megahertz(hz: number): string {
  return `${Number((hz / MHZ).toFixed(4))} MHz`;
}

/** Whether the board's own clock, or its PLL, gives a clock close enough to `hz`. */
export function canMakeClock(board: Board, hz: number): boolean {
  return planClock(board, hz) !== undefined;
}
