import { DesignError } from '../netlist/design-error.js';
import { here, type Origin } from '../netlist/origin.js';
import type { Builder } from './builder.js';
import type { Inside, Ports } from './ports.js';

/** A circuit that has not been built yet. Its body runs once for each instance. */
export interface ModuleDefinition<P extends Ports = Ports> {
  readonly name: string;
  readonly ports: P;
  /** @internal */
  readonly body: (m: Builder, io: never) => unknown;
  /** @internal */
  readonly origin: Origin;
}

export function module<P extends Ports>(
  name: string,
  ports: P,
  body: (m: Builder, io: Inside<P>) => void,
): ModuleDefinition<P> {
  const definition = { name, ports, body, origin: here() };
  if (isModule(definition) && name !== '') return definition;
  throw new DesignError('module() takes a name, an object of ports and a function (m, io) => { … }.');
}

export function isModule(thing: unknown): thing is ModuleDefinition {
  const { name, ports, body } = (thing ?? {}) as Partial<ModuleDefinition>;
  return typeof name === 'string' && typeof ports === 'object' && ports !== null && typeof body === 'function';
}
