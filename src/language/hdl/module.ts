import { DesignError } from '../netlist/design-error.js';
import { here, type Origin } from '../netlist/origin.js';
import type { Domain, ModuleNetlist } from '../netlist/netlist.js';
import type { Builder } from './builder.js';
import type { Clock } from './clock.js';
import { checkedDescription } from './options.js';
import type { Inside, Ports } from './ports.js';

/** A circuit that has not been built yet. Its body runs once for each instance. */
export interface ModuleDefinition<P extends Ports = Ports> {
  readonly name: string;
  readonly ports: P;
  /** @internal */
  readonly body: (m: Builder, io: never) => unknown;
  /** @internal */
  readonly origin: Origin;
  /** @internal */
  readonly description?: string;
  /** @internal For a module in Verilog: a fresh netlist, in place of running `body`. */
  readonly foreign?: (domainOf: (clock?: Clock) => Domain | undefined) => ModuleNetlist;
}

/** What `module()` gives. */
export interface Module<P extends Ports = Ports> extends ModuleDefinition<P> {
  /** The same module, with a comment for the top of its Verilog. */
  describe(text: string): Module<P>;
}

function describable<P extends Ports>(definition: ModuleDefinition<P>): Module<P> {
  return { ...definition, describe: (text) => describable({ ...definition, description: checkedDescription(text) }) };
}

type Body<P> = (m: Builder, io: Inside<P>) => void;

/** Declares a circuit: its name, its ports and a function that builds its inside. */
export function module<P extends Ports>(name: string, ports: P, body: Body<P>): Module<P>;
/** The same, with a description, which becomes the comment at the top of its Verilog. */
export function module<P extends Ports>(name: string, description: string, ports: P, body: Body<P>): Module<P>;
export function module(name: string, ...rest: unknown[]): Module {
  const description = typeof rest[0] === 'string' ? checkedDescription(rest.shift() as string) : undefined;
  const definition = { name, ports: rest[0], body: rest[1], origin: here(), description };
  if (isModule(definition) && name !== '') return describable(definition);
  throw new DesignError('module() takes a name, an object of ports and a function (m, io) => { … }.');
}

export function isModule(thing: unknown): thing is ModuleDefinition {
  const { name, ports, body } = (thing ?? {}) as Partial<ModuleDefinition>;
  return typeof name === 'string' && typeof ports === 'object' && ports !== null && typeof body === 'function';
}
