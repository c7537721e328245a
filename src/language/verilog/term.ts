import type { Enumeration } from '../netlist/expression.js';
import type { Net } from '../netlist/netlist.js';

/**
 * A Verilog expression. The operands of an operator all have the width of its result, so Verilog's rules of context
 * never extend or cut a value.
 */
export type Term = Literal | State | Named | Select | Index | Prefix | Infix | Choice | Join | Repeat | Cast;

export interface Literal {
  readonly kind: 'literal';
  /** Never negative. */
  readonly bits: bigint;
  readonly width: number;
  readonly signed: boolean;
  readonly radix?: 2 | 16;
}

/** A constant that the author named. */
export interface NamedConstant {
  readonly name: string;
  readonly value: bigint;
  readonly radix?: 2 | 16;
}

/** Bits of a named constant. Its `localparam` is unsigned, and as wide as its widest use. */
export interface Named {
  readonly kind: 'named';
  readonly constant: NamedConstant;
  readonly low: number;
  readonly width: number;
}

export interface State {
  readonly kind: 'state';
  readonly enumeration: Enumeration;
  readonly code: number;
}

/** A net, or some of its bits. */
export interface Select {
  readonly kind: 'select';
  readonly net: Net;
  readonly low: number;
  readonly width: number;
}

export interface Index {
  readonly kind: 'index';
  readonly net: Net;
  readonly index: Term;
}

export interface Prefix {
  readonly kind: 'prefix';
  readonly operator: '!' | '~' | '^' | '-';
  readonly operand: Term;
}

export type InfixOperator =
  ('*' | '+' | '-' | '&' | '^' | '|') | ('<<' | '>>' | '>>>') | ('<' | '<=' | '>' | '>=' | '==' | '!=' | '&&' | '||');

export interface Infix {
  readonly kind: 'infix';
  readonly operator: InfixOperator;
  readonly left: Term;
  readonly right: Term;
}

export interface Choice {
  readonly kind: 'choice';
  readonly condition: Term;
  readonly whenTrue: Term;
  readonly whenFalse: Term;
}

export interface Join {
  readonly kind: 'join';
  readonly parts: readonly Term[];
}

export interface Repeat {
  readonly kind: 'repeat';
  readonly count: number;
  readonly operand: Term;
}

export interface Cast {
  readonly kind: 'cast';
  readonly signed: boolean;
  readonly operand: Term;
}

export function literal(value: bigint, width: number, signed = false): Literal {
  return { kind: 'literal', bits: BigInt.asUintN(width, value), width, signed };
}

export function infix(left: Term, operator: InfixOperator, right: Term): Infix {
  // `a && (b && c)` reads better as one chain.
  if ((operator === '&&' || operator === '||') && right.kind === 'infix' && right.operator === operator) {
    return infix(infix(left, operator, right.left), operator, right.right);
  }
  return { kind: 'infix', operator, left, right };
}

export function widthOfCodes({ members }: Enumeration): number {
  return (members.length - 1).toString(2).length;
}

/** Whether Verilog reads the term as signed. */
export function isSigned(term: Term): boolean {
  switch (term.kind) {
    case 'literal':
    case 'cast':
      return term.signed;
    case 'select':
      return term.net.signed && term.width === term.net.width;
    case 'prefix':
      return '~-'.includes(term.operator) && isSigned(term.operand);
    case 'choice':
      return isSigned(term.whenTrue) && isSigned(term.whenFalse);
    case 'infix':
      if (['<<', '>>', '>>>'].includes(term.operator)) return isSigned(term.left);
      return '*+-&^|'.includes(term.operator) && isSigned(term.left) && isSigned(term.right);
    default:
      return false;
  }
}

/** The same bits, which Verilog then reads as signed or unsigned. */
export function readAs(signed: boolean, term: Term): Term {
  if (isSigned(term) === signed) return term;
  if (term.kind === 'literal') return { ...term, signed };
  return { kind: 'cast', signed, operand: term.kind === 'cast' ? term.operand : term };
}

function mayOverflow(term: Term): boolean {
  // A negative constant is printed with a minus, which is an operator too.
  if (term.kind === 'choice') return [term.whenTrue, term.whenFalse].some((arm) => mayOverflow(arm) || isSigned(arm));
  return term.kind === 'infix' || term.kind === 'prefix';
}

/** Never negative. Icarus works an index out in more bits than it has, unless braces hold it to its width. */
export function asIndex(term: Term): Term {
  return mayOverflow(term) ? { kind: 'join', parts: [term] } : readAs(false, term);
}

export function repeat(count: number, bit: Term): Term {
  if (bit.kind === 'literal') return literal(-bit.bits, count);
  return count === 1 ? bit : { kind: 'repeat', count, operand: bit };
}

function copiesOfBit(term: Term): { bit: Select; count: number } | undefined {
  const [bit, count] = term.kind === 'repeat' ? [term.operand, term.count] : [term, 1];
  return bit.kind === 'select' && bit.width === 1 ? { bit, count } : undefined;
}

function merge(upper: Term, lower: Term): Term | undefined {
  if (upper.kind === 'literal' && lower.kind === 'literal') {
    return literal((upper.bits << BigInt(lower.width)) | lower.bits, upper.width + lower.width);
  }
  if (upper.kind === 'select' && lower.kind === 'select' && upper.net === lower.net) {
    if (upper.low === lower.low + lower.width) return { ...lower, width: upper.width + lower.width };
  }
  const [above, below] = [copiesOfBit(upper), copiesOfBit(lower)];
  if (!above || !below || above.bit.net !== below.bit.net || above.bit.low !== below.bit.low) return undefined;
  return repeat(above.count + below.count, above.bit);
}

/** The parts side by side, with neighbouring constants and slices run together. */
export function join(parts: readonly Term[]): Term {
  const merged: Term[] = [];
  for (const part of parts.flatMap((term) => (term.kind === 'join' ? term.parts : [term]))) {
    const both = merged.length > 0 ? merge(merged[merged.length - 1], part) : undefined;
    if (both) merged[merged.length - 1] = both;
    else merged.push(part.kind === 'literal' ? readAs(false, part) : part);
  }
  return merged.length === 1 ? merged[0] : { kind: 'join', parts: merged };
}
