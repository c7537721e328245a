import { DesignError } from '../netlist/design-error.js';
import type { BitShape, Enumeration } from '../netlist/expression.js';
import { LIMITS } from './limits.js';

/** What a value can hold. */
export interface Shape extends BitShape {
  /** How many of the bits are behind the binary point. */
  readonly fraction: number;
  /** Set by `range` and `enumeration`: only this many values, from zero up, are meant to occur. */
  readonly count?: number;
  readonly enumeration?: Enumeration;
  /** Set by `record`. The first is on top. */
  readonly fields?: Fields;
}

export type Fields = Readonly<Record<string, Shape>>;

/** The shape of named fields, side by side. */
export interface RecordShape<F extends Fields = Fields> extends Shape {
  readonly fields: F;
}

/** The shape of a set of named states. */
export interface StateShape<Name extends string = string> extends Shape {
  readonly enumeration: Enumeration & { readonly members: readonly Name[] };
}

/** The least and greatest raw integer. */
export type Bounds = readonly [least: bigint, greatest: bigint];

export function checkedWidth(width: number): number {
  if (Number.isInteger(width) && width >= 1 && width <= LIMITS.width) return width;
  throw new DesignError(`A width of ${width} bits is not possible. Use a whole number from 1 to ${LIMITS.width}.`);
}

export function checkedCount(count: number, what: string, least = 0): number {
  if (Number.isSafeInteger(count) && count >= least) return count;
  throw new DesignError(`${what} has to be a whole number from ${least} up, not ${String(count)}.`);
}

export function checkedShape<S extends Shape>(shape: S): S {
  if (typeof shape?.width === 'number' && typeof shape.fraction === 'number') return shape;
  if (typeof shape === 'function') throw new DesignError('This shape needs its size, as in unsigned(8) or range(100).');
  throw new DesignError('Expected a shape here, such as bit, unsigned(8), signed(12) or range(100).');
}

export function unsigned(width: number): Shape {
  return { width: checkedWidth(width), signed: false, fraction: 0 };
}

/** Two's complement. */
export function signed(width: number): Shape {
  return { width: checkedWidth(width), signed: true, fraction: 0 };
}

export const bit: Shape = unsigned(1);

/** The whole numbers from 0 to `count` − 1, in as few bits as hold them. */
export function range(count: number): Shape {
  checkedCount(count, 'The size of a range', 1);
  return { ...narrowestFor([0n, BigInt(count - 1)]), fraction: 0, count };
}

/** Signed fixed point. The sign is one of the `integerBits`: `fixed(1, 15)` runs from −1 to just under 1. */
export function fixed(integerBits: number, fractionBits: number): Shape {
  return { ...signed(integerBits + fractionBits), fraction: checkedCount(fractionBits, 'A number of fraction bits') };
}

export function unsignedFixed(integerBits: number, fractionBits: number): Shape {
  return { ...fixed(integerBits, fractionBits), signed: false };
}

/** Named states, coded from zero in the order given. The first is the one after reset. */
export function enumeration<const Name extends string>(name: string, members: readonly Name[]): StateShape<Name> {
  if (typeof name !== 'string' || !Array.isArray(members) || !members.every((member) => typeof member === 'string')) {
    throw new DesignError(
      "States are a name and a list of names, such as 'op', ['load', 'store']. They are coded from zero, in that order. " +
        "For codes of your own, use constants: constant(0x13).named('load').",
    );
  }
  if (members.length === 0) throw new DesignError(`${name} has no states. Give it at least one.`);
  const repeated = members.find((member, index) => members.indexOf(member) !== index);
  if (repeated !== undefined) throw new DesignError(`${name} has the state ${repeated} twice. Remove one.`);
  return { ...range(members.length), enumeration: { name, members: [...members] as Name[] } };
}

/** Named fields in one value, the first on top. A signal of this shape has each under `.fields`. */
export function record<F extends Fields>(fields: F): RecordShape<F> {
  const shapes = typeof fields === 'object' && fields !== null && !Array.isArray(fields) ? Object.values(fields) : [];
  if (shapes.length === 0)
    throw new DesignError('record() takes an object of shapes, such as { x: unsigned(9), on: bit }.');
  return { ...unsigned(shapes.reduce((sum, shape) => sum + checkedShape(shape).width, 0)), fields: { ...fields } };
}

/** Each field with the number of its lowest bit. */
export function layoutOf(fields: Fields): { name: string; shape: Shape; low: number }[] {
  let low = Object.values(fields).reduce((sum, { width }) => sum + width, 0);
  return Object.entries(fields).map(([name, shape]) => ({ name, shape, low: (low -= shape.width) }));
}

/** All that the bits can hold. */
export function boundsOf({ width, signed }: BitShape): Bounds {
  const values = 1n << BigInt(width);
  return signed ? [-values / 2n, values / 2n - 1n] : [0n, values - 1n];
}

/** What the author means the shape to hold. */
export function intendedBoundsOf(shape: Shape): Bounds {
  return shape.count === undefined ? boundsOf(shape) : [0n, BigInt(shape.count - 1)];
}

export function narrowestFor([least, greatest]: Bounds): BitShape {
  const length = (value: bigint): number => (value <= 0n ? 0 : value.toString(2).length);
  if (least >= 0n) return { width: checkedWidth(Math.max(1, length(greatest))), signed: false };
  return { width: checkedWidth(Math.max(length(greatest), length(~least)) + 1), signed: true };
}

/** A raw integer as the number that it stands for. */
export function describeNumber(raw: bigint, fraction: number): string {
  return fraction === 0 ? String(raw) : String(Number(raw) / 2 ** fraction);
}
