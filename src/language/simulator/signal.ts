import { describeShape } from '../netlist/describe-shape.js';
import { wrapTo } from '../netlist/evaluate.js';
import type { Net } from '../netlist/netlist.js';
import { InputError } from '../../support/errors.js';
import { suggest } from '../../support/nearest.js';
import type { Engine, Report } from './engine.js';
import { WIDEST_NUMBER, type Reading } from './state.js';

/** Ends a subscription. */
export type Cancel = () => void;

/** A port or an inner net of a running simulation. Values are raw integers, whatever the binary point. */
export abstract class Signal {
  // Replaced, never changed in place, so that a listener may cancel itself while it is called.
  private listeners: readonly Report[] = [];
  private waiters = 0;

  /** @internal */
  constructor(
    /** The path from the top module. */
    readonly name: string,
    /** @internal */
    readonly net: Net,
  ) {}

  get width(): number {
    return this.net.width;
  }

  /** The name of the present state. */
  get state(): string {
    if (!this.net.enumeration) throw new InputError(`${this.name} has no named states. Read it with .get().`);
    return this.net.enumeration.members[this.get()] ?? String(this.get());
  }

  get(): number {
    return this.asNumber(this.read());
  }

  getBig(): bigint {
    return BigInt(this.read());
  }

  /** Sets an input of the top module. The edge that ends this cycle sees it. */
  abstract set(value: number | bigint | boolean | string): void;

  /** A listener does not stop the simulation, so it may hear of a change late: `cycle` says when it was. */
  onChange(listener: (value: number, cycle: number) => void): Cancel {
    if (this.width <= WIDEST_NUMBER) return this.subscribe(listener as Report, false);
    return this.subscribe((value, cycle) => listener(this.asNumber(value), cycle), false);
  }

  onChangeBig(listener: (value: bigint, cycle: number) => void): Cancel {
    return this.subscribe((value, cycle) => listener(BigInt(value), cycle), false);
  }

  /** @internal With `stops`, the simulation halts in the cycle of each change. */
  subscribe(listener: Report, stops: boolean): Cancel {
    this.read();
    const update = (listeners: readonly Report[], change: number): void => {
      this.listeners = listeners;
      this.waiters += stops ? change : 0;
      this.showInterest(this.waiters > 0 ? 'logAndStop' : listeners.length > 0 ? 'log' : 'none');
    };
    update([...this.listeners, listener], 1);
    return () => {
      const index = this.listeners.indexOf(listener);
      if (index >= 0) update(this.listeners.toSpliced(index, 1), -1);
    };
  }

  /** @internal A value that a testbench gives, in the form that `read` has. */
  readingOf(value: number | bigint | boolean | string): Reading {
    const { width, signed, enumeration } = this.net;
    if (typeof value === 'string') {
      const members = enumeration?.members ?? [];
      if (members.includes(value)) return members.indexOf(value);
      throw new InputError(`${this.name} has no state ${value}. ${suggest(value, members)}`);
    }
    const number = typeof value === 'boolean' ? Number(value) : value;
    if (typeof number === 'bigint' || Number.isSafeInteger(number)) {
      const limit = 2 ** (signed ? width - 1 : width);
      if (width > WIDEST_NUMBER && wrapTo(this.net, BigInt(number)) === BigInt(number)) return BigInt(number);
      if (width <= WIDEST_NUMBER && number >= (signed ? -limit : 0) && number < limit) return Number(number);
    }
    const shape = describeShape({ width, signed });
    throw new InputError(`${this.name} takes a whole number that fits ${shape}, not ${String(value)}.`);
  }

  /** @internal */
  abstract read(): Reading;

  /** @internal */
  protected showInterest(_interest: 'none' | 'log' | 'logAndStop'): void {}

  /** @internal */
  protected tell(value: Reading, cycle: number): void {
    for (const listener of this.listeners) listener(value, cycle);
  }

  private asNumber(value: Reading): number {
    if (Number.isSafeInteger(Number(value))) return Number(value);
    throw new InputError(`${this.name} is too large for a number now. Use .getBig() or .onChangeBig().`);
  }
}

/** A signal that the testbench sets. */
export class InputSignal extends Signal {
  private value: Reading;

  constructor(
    net: Net,
    private readonly engine: Engine,
    private readonly apply: (value: Reading) => void = (value) => engine.setInput(net, value),
  ) {
    super(net.name, net);
    this.value = this.readingOf(net.initial);
  }

  override set(given: number | bigint | boolean | string): void {
    const value = this.readingOf(given);
    if (value === this.value) return;
    this.apply(value);
    this.value = value;
    this.tell(value, this.engine.cycle);
  }

  override read(): Reading {
    return this.value;
  }
}

/** A signal that the circuit sets. It is watched from its first use. */
export class CircuitSignal extends Signal {
  protected override readonly showInterest: (interest: 'none' | 'log' | 'logAndStop') => void;

  constructor(
    name: string,
    net: Net,
    private readonly engine: Engine,
  ) {
    super(name, net);
    this.showInterest = engine.reporter(net, (value, cycle) => this.tell(value, cycle));
  }

  override set(): void {
    throw new InputError(`${this.name} is set by the circuit. A testbench sets only the top module's inputs.`);
  }

  override read(): Reading {
    watchInTime(this.engine, this.net, this.name);
    return this.engine.observe(this.net);
  }
}

/** Watches a part, unless its value is unknown because the logic behind it has been pruned so far. */
export function watchInTime(engine: Engine, part: Parameters<Engine['isWatched']>[0], name: string): void {
  if (engine.isWatched(part)) return;
  if (engine.hasMissedTime(part)) {
    throw new InputError(`${name} was pruned, as nothing watched it. Add '${name}' to simulate()'s watch option.`);
  }
  engine.watch([part]);
}
