import { DesignError } from '../netlist/design-error.js';
import type { Tick } from '../netlist/netlist.js';
import { netOf, type Draft } from './draft.js';
import { checkedOptions } from './options.js';
import { bit } from './shape.js';
import { asCondition } from './term.js';
import { cyclesIn, percent, type Duration, type Frequency } from './units.js';
import { fromExpression, type Value } from './value.js';

export interface TickOptions {
  /** Low holds the tick at the start of its period, so the first pulse comes one period after it rises. */
  readonly run?: Value;
  /** How far the mean rate may be off, such as `ppm(50)`. `percent(0.1)` if left out. */
  readonly tolerance?: number;
}

const WIDEST_COUNT = 40;
/** So that a tolerance of zero accepts a period that is whole but for floating-point error. */
const ROUNDING_ERROR = 1e-14;

type Divider = Pick<Tick, 'step' | 'modulus'>;

/** A counter where one is close enough, since its pulses are evenly spaced. Else the narrowest phase accumulator. */
function dividerFor(period: number, tolerance: number): Divider | undefined {
  const accumulators = Array.from({ length: WIDEST_COUNT }, (_, index) => 2 ** (index + 1)).map((modulus) => ({
    step: Math.round(modulus / period),
    modulus,
  }));
  return [{ step: 1, modulus: Math.round(period) }, ...accumulators].find(
    ({ step, modulus }) =>
      step > 0 && step <= modulus && Math.abs((step * period) / modulus - 1) <= tolerance + ROUNDING_ERROR,
  );
}

const hertz = (rate: number): string => `${Number(rate.toPrecision(9))} Hz`;

export function addTick(draft: Draft, name: string, rate: Duration | Frequency, options: TickOptions): Value {
  const { clockHz } = draft;
  const { tolerance = percent(0.1) } = checkedOptions('m.tick()', options, ['run', 'tolerance']);
  const period = cyclesIn(rate, clockHz);
  const asked = `The tick ${name} at ${hertz(clockHz / period)}`;
  if (period > 2 ** WIDEST_COUNT) throw new DesignError(`${asked} is too slow. Count the pulses of a faster one.`);
  const divider = dividerFor(period, tolerance);
  if (!divider && period < 1) throw new DesignError(`${asked} is faster than the ${hertz(clockHz)} clock. Slow it.`);
  if (!divider) {
    throw new DesignError(
      `${asked} cannot be made from ${hertz(clockHz)} within ${Number((tolerance * 1e6).toPrecision(6))} ppm. ` +
        'Allow more with the tolerance option.',
    );
  }
  const run = asCondition(options.run ?? 1);
  if (divider.step === divider.modulus) return fromExpression(run);

  const pulse = draft.addSignal(name, 'tick', bit);
  draft.claim(`${name}_${divider.step === 1 ? 'count' : 'phase'}`);
  draft.ticks.push({ pulse: netOf(pulse), run, ...divider });
  // The pulse is a register, so it can still be high in the cycle in which `run` falls.
  return pulse.and(fromExpression(run));
}
