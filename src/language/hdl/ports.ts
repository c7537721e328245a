import { DesignError } from '../netlist/design-error.js';
import { here, type Origin } from '../netlist/origin.js';
import { checkedShape, type Shape } from './shape.js';
import type { Register, Wire } from './signal.js';
import type { OperandOf, ValueOf } from './value.js';

export type PortKind = 'input' | 'output' | 'outputRegister';

export class Port<Kind extends PortKind = PortKind, S extends Shape = Shape> {
  /** @internal */
  readonly origin: Origin = here();

  /** @internal */
  constructor(
    readonly kind: Kind,
    readonly shape: S,
    /** An input's idle level, or an output register's value after reset. */
    readonly level?: unknown,
  ) {
    checkedShape(shape);
  }
}

/** A module's ports by name. A group, such as a stream, gives Verilog names like `text_valid`. */
export interface Ports {
  readonly [name: string]: Port | Ports;
}

/** `idle` is the level with nothing attached, and lets an instance leave the input out. */
export function input<S extends Shape>(shape: S, options: { idle?: OperandOf<S> } = {}): Port<'input', S> {
  return new Port('input', shape, options.idle);
}

/** Set with `m.drive`. */
export function output<S extends Shape>(shape: S): Port<'output', S> {
  return new Port('output', shape);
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
  return Object.fromEntries(
    present.map(([key, member]) => {
      if (member instanceof Port) return [key, replace(member, prefix + key)];
      if (typeof member === 'object' && member !== null) return [key, mapPorts(member, replace, `${prefix}${key}_`)];
      throw new DesignError(`${prefix.slice(0, -1) || key} is not a port. Wrap its shape in input() or output().`);
    }),
  );
}
