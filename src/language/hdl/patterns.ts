// Bit patterns such as '1--0', in which a dash stands for either level.
import { DesignError } from '../netlist/design-error.js';
import { constantOf, type Expression } from '../netlist/expression.js';
import { BIT, bitsOfWidth, HIGH, onesIn, slice } from '../netlist/nodes.js';
import { bitwise } from './operators.js';
import { nameOf, type Term } from './term.js';

/** The values whose bits under `mask` are `bits`. */
export interface Pattern {
  readonly mask: bigint;
  readonly bits: bigint;
}

const digitsOf = (text: string): string => text.replace(/[_ ]/g, '').replace(/[?x]/gi, '-');

export const looksLikePattern = (text: string): boolean => /^[01-]+$/.test(digitsOf(text)) && !/^0x/i.test(text);
export const hasDigitForEachBit = (text: string, width: number): boolean => digitsOf(text).length === width;

export function patternFor(subject: Term, text: string): Pattern {
  const { width } = subject.shape;
  if (typeof text !== 'string' || !looksLikePattern(text) || !hasDigitForEachBit(text, width)) {
    throw new DesignError(
      `'${String(text)}' is no pattern for ${nameOf(subject)}. Write a 0, 1 or - for each of its ${width} bits, or give a plain number.`,
    );
  }
  const digits = digitsOf(text);
  return {
    mask: BigInt(`0b${digits.replace(/./g, (digit) => (digit === '-' ? '0' : '1'))}`),
    bits: BigInt(`0b${digits.replaceAll('-', '0')}`),
  };
}

export function matches(subject: Expression, { mask, bits }: Pattern): Expression {
  if (mask === 0n) return HIGH;
  // Where the digits stand together, a slice says it without a mask.
  const low = (mask & -mask).toString(2).length - 1;
  const shape = bitsOfWidth(mask.toString(2).length - low);
  const inBinary = (value: bigint): Expression => ({
    ...constantOf(value >> BigInt(low), shape),
    spelling: { radix: 2 },
  });
  const field = slice(subject, low, shape);
  const left = mask >> BigInt(low) === onesIn(shape.width) ? field : bitwise('and', field, inBinary(mask));
  return { op: 'eq', left, right: inBinary(bits), ...BIT };
}

/** Whether each value of `pattern` is a value of one of `others`. */
export function isCoveredBy(pattern: Pattern, others: readonly Pattern[]): boolean {
  const overlapping = others.filter(({ mask, bits }) => ((bits ^ pattern.bits) & mask & pattern.mask) === 0n);
  if (overlapping.length === 0) return false;
  if (overlapping.some(({ mask }) => (mask & ~pattern.mask) === 0n)) return true;
  const open = overlapping[0].mask & ~pattern.mask;
  const bit = open & -open;
  return [0n, bit].every((level) => isCoveredBy({ mask: pattern.mask | bit, bits: pattern.bits | level }, overlapping));
}
