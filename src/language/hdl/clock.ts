import { DesignError } from '../netlist/design-error.js';
import type { Domain } from '../netlist/netlist.js';
import { here, locate, type Origin } from '../netlist/origin.js';
import { suggest } from '../../support/nearest.js';
import { checkedOptions } from './options.js';
import type { Frequency } from './units.js';

const SOURCES = ['pin', 'pll', 'oscillator'] as const;

/** A clock with a reset of its own. */
export interface Clock {
  readonly name: string;
  /** @internal Absent for the main clock. */
  readonly wanted?: Omit<Domain, 'name'>;
}

/** The clock that everything is on unless it says otherwise. */
export const mainClock: Clock = { name: 'main' };

/** A further clock. From a pin, it arrives on one named `<name>_clk`. */
export function clock(name: string, rate: Frequency, options: { readonly from?: Domain['source'] } = {}): Clock {
  const { from: source = 'pin' } = checkedOptions('clock()', options, ['from']);
  if (typeof name !== 'string' || !/^[A-Za-z]\w{0,40}$/.test(name) || name === mainClock.name) {
    throw new DesignError(
      `A clock's name is letters, digits and _, and is not main. ${JSON.stringify(name)} will not do.`,
    );
  }
  if (!(rate?.hz > 0)) throw new DesignError(`The clock ${name} needs a rate with a unit, such as mhz(12.288).`);
  if (!SOURCES.includes(source))
    throw new DesignError(`A clock cannot come from ${source}. ${suggest(String(source), SOURCES)}`);
  return { name, wanted: { hz: rate.hz, source, origin: here() } };
}

export function isClock(thing: unknown): thing is Clock {
  return thing === mainClock || (typeof thing === 'object' && thing !== null && 'wanted' in thing && 'name' in thing);
}

/** The clocks of one design. */
export class Domains {
  private readonly byName = new Map<string, { readonly wanted: Domain; readonly domain: Domain }>();

  /** `rateOf` gives the rate that the chip really makes for a clock. */
  constructor(private readonly rateOf: (wanted: Domain) => number = ({ hz }) => hz) {}

  of(given: Clock, origin: Origin = here()): Domain | undefined {
    if (!isClock(given))
      throw new DesignError("Expected a clock, such as clock('audio', mhz(12.288)) or mainClock.", origin);
    if (!given.wanted) return undefined;
    const wanted = { name: given.name, ...given.wanted };
    const known = this.byName.get(wanted.name) ?? { wanted, domain: { ...wanted, hz: this.rateOf(wanted) } };
    if (known.wanted.hz !== wanted.hz || known.wanted.source !== wanted.source) {
      const other = locate(known.wanted.origin);
      throw new DesignError(`Another clock is named ${wanted.name} too, at ${other}. Rename one.`, wanted.origin);
    }
    this.byName.set(wanted.name, known);
    return known.domain;
  }
}
