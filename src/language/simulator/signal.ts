import { strayProblem } from '../hdl/ranges.js';
import { DesignError } from '../netlist/design-error.js';
import { describeShape } from '../netlist/describe-shape.js';
import { wrapTo } from '../netlist/evaluate.js';
import type { BitShape } from '../netlist/expression.js';
import type { Net } from '../netlist/netlist.js';
import { InputError } from '../../support/errors.js';
import { suggest } from '../../support/nearest.js';
import type { Engine, Report } from './engine.js';
import { WIDEST_NUMBER, type Reading } from './state.js';

/** Ends a subscription. */
export type Cancel = () => void;

/** A testbench's value for something of this shape. */
export function readingIn(
  shape: BitShape & Partial<Pick<Net, 'enumeration' | 'count'>>,
  name: string,
  value: number | bigint | boolean | string,
): Reading {
  const { width, signed, enumeration, count } = shape;
  if (typeof value === 'string') {
    const members = enumeration?.members ?? [];
    if (members.includes(value)) return members.indexOf(value);
    throw new InputError(`${name} has no state ${value}. ${suggest(value, members)}`);
  }
  const number = typeof value === 'boolean' ? Number(value) : value;
  if (typeof number === 'bigint' || Number.isSafeInteger(number)) {
    const limit = count ?? 2 ** (signed ? width - 1 : width);
    if (width > WIDEST_NUMBER && wrapTo(shape, BigInt(number)) === BigInt(number)) return BigInt(number);
    if (width <= WIDEST_NUMBER && number >= (signed ? -limit : 0) && number < limit) return Number(number);
  }
  const held = count === undefined ? describeShape({ width, signed }) : `range(${count})`;
  throw new InputError(`${name} takes a whole number that fits ${held}, not ${String(value)}.`);
}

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

  /** Sets an input of the top module, or a register. The edge that ends this cycle sees it. */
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
    return readingIn(this.net, this.name, value);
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
    const value = this.engine.options.unchecked
      ? readingIn({ ...this.net, count: undefined }, this.name, given)
      : this.readingOf(given);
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
    /** For the level of a two-way pin: the input that gives it while nothing drives it. */
    private readonly resting?: Net,
  ) {
    super(name, net);
    this.showInterest = engine.reporter(net, (value, cycle) => this.tell(value, cycle));
  }

  override set(given: number | bigint | boolean | string): void {
    const { net, engine, name } = this;
    if (this.resting) return engine.setInput(this.resting, this.readingOf(given));
    const registers = net.slices ?? [net];
    if (registers.some(({ kind }) => kind !== 'register')) {
      throw new InputError(
        `${name} is set by the circuit. A testbench sets only registers, memories and the top module's inputs.`,
      );
    }
    watchInTime(engine, net, name);
    let rest = BigInt(this.readingOf(given));
    for (const register of registers) {
      engine.setRegister(register, wrapTo(register, rest));
      rest >>= BigInt(register.width);
    }
  }

  override read(): Reading {
    const { net, engine } = this;
    watchInTime(engine, net, this.name);
    const value = engine.observe(net);
    if (net.count === undefined || value < net.count || engine.options.unchecked || engine.options.onlyProperties)
      return value;
    throw new DesignError(`In cycle ${engine.cycle}: ${strayProblem(this.name, net, BigInt(value))}`, net.origin);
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
