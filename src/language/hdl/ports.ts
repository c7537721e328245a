import { DesignError } from '../netlist/design-error.js';
import { here, type Origin } from '../netlist/origin.js';
import type { Clock } from './clock.js';
import { checkedDescription, checkedOptions } from './options.js';
import { checkedShape, type Shape } from './shape.js';
import type { Register, Wire } from './signal.js';
import type { OperandOf, ValueOf } from './value.js';

export type PortKind = 'input' | 'output' | 'outputRegister';

/** How a port of the top module meets its pin. */
export interface PinOptions {
  /** The signal passes through the pin's own flip-flop, and so is one cycle later. */
  readonly registered?: boolean;
  /** The clock of that flip-flop, or that the input is synchronous to, if it is not the module's own. */
  readonly clock?: Clock;
}

export interface InputOptions<S extends Shape = Shape> extends PinOptions {
  /** The level with nothing attached. It lets an instance leave the input out. */
  readonly idle?: OperandOf<S>;
  /** The pin changes in step with our clock, as SPI's MISO does, and so needs no synchroniser. */
  readonly synchronous?: boolean;
  /** A differential pair. The pin's partner is taken too. */
  readonly lvds?: boolean;
}

/** @internal */
export interface PortDetails extends Omit<InputOptions, 'idle'> {
  readonly description?: string;
  /** Set on each member of a group that is one pin: its place in the `Pad`. */
  readonly role?: 'input' | 'output' | 'enable' | 'fallingInput' | 'fallingOutput';
  readonly isDdr?: boolean;
  readonly pullUp?: boolean;
}

export class Port<Kind extends PortKind = PortKind, S extends Shape = Shape> {
  /** @internal */
  readonly origin: Origin = here();

  /** @internal */
  constructor(
    readonly kind: Kind,
    readonly shape: S,
    /** An input's idle level, or an output register's value after reset. */
    readonly level?: unknown,
    /** @internal */
    readonly details: PortDetails = {},
  ) {
    checkedShape(shape);
  }

  /** The same port, with a comment for the Verilog. */
  describe(text: string): Port<Kind, S> {
    return new Port(this.kind, this.shape, this.level, { ...this.details, description: checkedDescription(text) });
  }
}

/** A module's ports by name. A group, such as a stream, gives Verilog names like `text_valid`, and an array `x_0`. */
export interface Ports {
  readonly [name: string]: Port | Ports | readonly (Port | Ports)[];
}

export function input<S extends Shape>(shape: S, options: InputOptions<S> = {}): Port<'input', S> {
  // `shapes.map(input)` passes an index here.
  const given = typeof options === 'number' ? {} : options;
  const { idle, ...details } = checkedOptions('input()', given, ['idle', 'synchronous', 'registered', 'lvds', 'clock']);
  return new Port('input', shape, idle, details);
}

/** Set with `m.drive`. */
export function output<S extends Shape>(shape: S, options: PinOptions = {}): Port<'output', S> {
  const details = typeof options === 'number' ? {} : checkedOptions('output()', options, ['registered', 'clock']);
  return new Port('output', shape, undefined, details);
}

/** An output that comes straight from a register. Set with `m.next`. */
export function outputRegister<S extends Shape>(shape: S, initial?: OperandOf<S>): Port<'outputRegister', S> {
  return new Port('outputRegister', shape, initial);
}

/** The ports as the module's own body sees them. */
export type Inside<P> = {
  readonly [Name in keyof P]: InsidePort<P[Name]>;
};
type InsidePort<P> =
  P extends Port<infer Kind, infer S>
    ? { input: ValueOf<S>; output: Wire<ValueOf<S>>; outputRegister: Register<ValueOf<S>> }[Kind]
    : P extends undefined
      ? undefined
      : Inside<P>;

/** The ports of an instance, as its parent sees them. */
export type Outside<P> = {
  readonly [Name in keyof P]: OutsidePort<P[Name]>;
};
type OutsidePort<P> =
  P extends Port<infer Kind, infer S>
    ? Kind extends 'input'
      ? Wire<ValueOf<S>>
      : ValueOf<S>
    : P extends undefined
      ? undefined
      : Outside<P>;

/** What to wire to an instance: a value for an input, and a wire to be driven for an output. */
export type Connections<P> = {
  readonly [Name in keyof P]?: Connection<P[Name]>;
};
type Connection<P> =
  P extends Port<infer Kind, infer S> ? (Kind extends 'input' ? OperandOf<S> : Wire) : Connections<P>;

/** The same tree with each port replaced. `name` is the port's path, joined by underscores. */
export function mapPorts(ports: Ports, replace: (port: Port, name: string) => unknown, prefix = ''): unknown {
  const present = Object.entries(ports).filter(([, member]) => member !== undefined);
  const entries = present.map(([key, member]) => {
    if (member instanceof Port) return [key, replace(member, prefix + key)];
    if (typeof member === 'object' && member !== null)
      return [key, mapPorts(member as Ports, replace, `${prefix}${key}_`)];
    throw new DesignError(`${prefix.slice(0, -1) || key} is not a port. Wrap its shape in input() or output().`);
  });
  return Array.isArray(ports) ? Object.assign([], Object.fromEntries(entries)) : Object.fromEntries(entries);
}

/** The name of the pin that a member of a group such as `triState()` belongs to. */
export function pinNameOf(member: string): string {
  return member.replace(/_(?:in|out|enable|pull_low|rising|falling)$/, '');
}
