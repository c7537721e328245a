// Groups of ports that together are one pin of the chip.
import { DesignError } from '../netlist/design-error.js';
import { checkedOptions } from './options.js';
import { Port, type PinOptions, type PortDetails } from './ports.js';
import { bit, boundsOf, checkedShape, type Shape } from './shape.js';

export interface TwoWayOptions extends PinOptions {
  /** The pin changes in step with our clock, and so needs no synchroniser. */
  readonly synchronous?: boolean;
  /** The chip's own weak pull-up. It is on unless this is false. */
  readonly pullUp?: boolean;
}

function twoWayInput<S extends Shape>(shape: S, details: PortDetails): Port<'input', S> {
  const [least, greatest] = boundsOf(checkedShape(shape));
  if (least < 0n || shape.fraction > 0 || shape.count) throw new DesignError('A two-way pin is a bit or unsigned(…).');
  return new Port('input', shape, details.pullUp ? greatest : 0n, { ...details, role: 'input' });
}

function detailsOf(owner: string, options: TwoWayOptions): PortDetails {
  const { pullUp = true } = checkedOptions(owner, options, ['pullUp', 'synchronous', 'registered', 'clock']);
  return { ...options, pullUp };
}

/** A pin, or a row of pins, that carries `out` while `enable` is high and is let go otherwise. `in` is its level. */
export function triState<S extends Shape = Shape>(
  shape: S = bit as S,
  options: TwoWayOptions = {},
): { in: Port<'input', S>; out: Port<'output', S>; enable: Port<'output'> } {
  const details = detailsOf('triState()', options);
  return {
    in: twoWayInput(shape, details),
    out: new Port('output', shape, undefined, { ...details, role: 'output' }),
    enable: new Port('output', bit, undefined, { ...details, role: 'enable' }),
  };
}

/** A pin that is low while `pull_low` is high, and is let go otherwise. `in` is its level. */
export function openDrain(options: TwoWayOptions = {}): { in: Port<'input'>; pull_low: Port<'output'> } {
  const details = detailsOf('openDrain()', options);
  return {
    in: twoWayInput(bit, details),
    pull_low: new Port('output', bit, undefined, { ...details, role: 'enable' }),
  };
}

/** A pin that is read at both edges: `rising` at the edge that began this cycle, and `falling` half a cycle later. */
export function ddrInput<S extends Shape = Shape>(
  shape: S = bit as S,
  options: Pick<PinOptions, 'clock'> & { readonly lvds?: boolean } = {},
): { rising: Port<'input', S>; falling: Port<'input', S> } {
  const details = { ...checkedOptions('ddrInput()', options, ['clock', 'lvds']), isDdr: true };
  return {
    rising: new Port('input', shape, undefined, { ...details, registered: true, role: 'input' }),
    falling: new Port('input', shape, undefined, { ...details, synchronous: true, role: 'fallingInput' }),
  };
}

/** A pin that shows, in the next cycle, `rising` while the clock is high and then `falling` while it is low. */
export function ddrOutput<S extends Shape = Shape>(
  shape: S = bit as S,
  options: Pick<PinOptions, 'clock'> = {},
): { rising: Port<'output', S>; falling: Port<'output', S> } {
  const details = { ...checkedOptions('ddrOutput()', options, ['clock']), isDdr: true, registered: true };
  return {
    rising: new Port('output', shape, undefined, { ...details, role: 'output' }),
    falling: new Port('output', shape, undefined, { ...details, role: 'fallingOutput' }),
  };
}
