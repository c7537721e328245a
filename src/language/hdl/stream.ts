import { input, output, outputRegister, type Port } from './ports.js';
import { bit, type Shape } from './shape.js';
import type { Value } from './value.js';

/** A stream's description stands above its first port. `shapes.map(sink)` passes an index in its place. */
function described<P extends Port>(port: P, description: unknown): P {
  return typeof description === 'string' ? (port.describe(description) as P) : port;
}

/** Ports that take words in. A word passes in each cycle in which `valid` and `ready` are both high. */
export function sink<S extends Shape>(
  shape: S,
  description?: string | number,
): { valid: Port<'input'>; ready: Port<'output'>; data: Port<'input', S> } {
  return { valid: described(input(bit), description), ready: output(bit), data: input(shape) };
}

/** Ports that give words out. `valid` does not wait for `ready`, and `data` holds until the word has passed. */
export function source<S extends Shape>(
  shape: S,
  description?: string | number,
): { valid: Port<'output'>; ready: Port<'input'>; data: Port<'output', S> } {
  return { valid: described(output(bit), description), ready: input(bit), data: output(shape) };
}

/** A `source` whose `valid` and `data` are registers. */
export function registeredSource<S extends Shape>(
  shape: S,
  description?: string | number,
): { valid: Port<'outputRegister'>; ready: Port<'input'>; data: Port<'outputRegister', S> } {
  return { valid: described(outputRegister(bit), description), ready: input(bit), data: outputRegister(shape) };
}

/** High in the cycle in which a word passes. */
export function passes(stream: { readonly valid: Value; readonly ready: Value }): Value {
  return stream.valid.and(stream.ready);
}
