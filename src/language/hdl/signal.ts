import type { Fields } from './shape.js';
import type { FieldValues, Operand, RecordValue, State, StateChoice, Value, ValueOf } from './value.js';

// This property exists for the type checker alone.
declare const assignedWith: unique symbol;

/** A signal that `Setter` sets. So it does the signal's fixed slices and its fields. */
type Settable<V extends Value, Setter> = {
  readonly [assignedWith]: Setter;
  bit(index: number): Settable<Value, Setter>;
  bits(high: number, low: number): Settable<Value, Setter>;
  low(count: number): Settable<Value, Setter>;
  high(count: number): Settable<Value, Setter>;
} & SettableFields<V, Setter> &
  V;

type SettableFields<V, Setter> =
  V extends RecordValue<infer F extends Fields>
    ? { readonly fields: { readonly [Name in keyof F]: Settable<ValueOf<F[Name]>, Setter> } }
    : unknown;

/** What `m.drive` sets: a wire, an output, or an instance's input. */
export type Wire<V extends Value = Value> = Settable<V, 'm.drive'>;

/** What `m.next` sets. */
export type Register<V extends Value = Value> = Settable<V, 'm.next'>;

/** What a signal can be given. */
export type OperandFor<V extends Value> =
  V extends State<infer Name>
    ? Name | State<Name> | StateChoice<Name>
    : V extends RecordValue<infer F>
      ? Operand | FieldValues<F>
      : Operand;
