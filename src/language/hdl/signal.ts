import type { Operand, State, Value } from './value.js';

// This property exists for the type checker alone.
declare const assignedWith: unique symbol;

/** What `m.drive` sets: a wire, an output, or an instance's input. */
export type Wire<V extends Value = Value> = V & { readonly [assignedWith]: 'm.drive' };

/** What `m.next` sets. */
export type Register<V extends Value = Value> = V & { readonly [assignedWith]: 'm.next' };

/** What a signal can be given. */
export type OperandFor<V extends Value> = V extends State<infer Name> ? Name | State<Name> : Operand;
