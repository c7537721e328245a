import type { Memory, Net } from './netlist.js';

/** How many bits a value has, and whether they are read as two's complement. */
export interface BitShape {
  readonly width: number;
  readonly signed: boolean;
}

/**
 * An expression stands for an integer, and its shape always holds that integer: no operator overflows.
 * Operands may differ in shape from each other and from the result. Nodes are shared, so walk them with a memo.
 */
export type Expression =
  Constant | Reference | Unary | Binary | Comparison | Shift | Bits | Concatenation | Selection | Load;

/** How the author wants a constant to be shown. It changes no logic. */
export interface Spelling {
  readonly name?: string;
  readonly radix?: 2 | 16;
}

export interface Constant extends BitShape {
  readonly op: 'constant';
  /** Negative only when signed. */
  readonly value: bigint;
  /** Set when the constant is a named state. */
  readonly member?: { readonly of: Enumeration; readonly name: string };
  readonly spelling?: Spelling;
}

export interface Enumeration {
  readonly name: string;
  /** A member's code is its index. */
  readonly members: readonly string[];
}

export interface Reference extends BitShape {
  readonly op: 'net';
  readonly net: Net;
}

/** `not` inverts the operand's own bits and keeps its shape. `parity` is the exclusive or of those bits. */
export interface Unary extends BitShape {
  readonly op: 'not' | 'parity';
  readonly operand: Expression;
}

/** The bitwise operators see each operand extended by its own sign. */
export interface Binary extends BitShape {
  readonly op: 'add' | 'sub' | 'mul' | 'and' | 'or' | 'xor';
  readonly left: Expression;
  readonly right: Expression;
}

/** Compares the two integers, whatever their shapes. One unsigned bit. */
export interface Comparison extends BitShape {
  readonly op: 'eq' | 'ne' | 'lt' | 'le' | 'gt' | 'ge';
  readonly left: Expression;
  readonly right: Expression;
}

/** `left` × 2^`right`, or `left` / 2^`right` rounded down. `right` is unsigned. Fixed shifts use the other nodes. */
export interface Shift extends BitShape {
  readonly op: 'shl' | 'shr';
  readonly left: Expression;
  readonly right: Expression;
}

/**
 * `width` bits of the operand from bit `low` upward, read in this node's signedness. Bits above the operand's top
 * repeat its sign, so this one node slices, truncates, extends and reinterprets.
 */
export interface Bits extends BitShape {
  readonly op: 'bits';
  readonly operand: Expression;
  readonly low: number;
}

/** The parts' bits side by side, the first on top, read in this node's signedness. */
export interface Concatenation extends BitShape {
  readonly op: 'concat';
  readonly parts: readonly Expression[];
}

export interface Selection extends BitShape {
  readonly op: 'mux';
  /** One unsigned bit. */
  readonly condition: Expression;
  readonly whenTrue: Expression;
  readonly whenFalse: Expression;
}

/** The word that a memory holds in this cycle. Block RAM cannot do this, so it never reaches our own Verilog. */
export interface Load extends BitShape {
  readonly op: 'load';
  readonly memory: Memory;
  /** Unsigned, and no wider than the memory's address. */
  readonly operand: Expression;
}

export function operandsOf(expression: Expression): readonly Expression[] {
  switch (expression.op) {
    case 'constant':
    case 'net':
      return [];
    case 'not':
    case 'parity':
    case 'bits':
    case 'load':
      return [expression.operand];
    case 'concat':
      return expression.parts;
    case 'mux':
      return [expression.condition, expression.whenTrue, expression.whenFalse];
    default:
      return [expression.left, expression.right];
  }
}

/** The expressions and all their operands, each once. */
export function nodesIn(expressions: Iterable<Expression>): Expression[] {
  const seen = new Set(expressions);
  for (const expression of seen) for (const operand of operandsOf(expression)) seen.add(operand);
  return [...seen];
}

/** Every net that the expressions read, each once. */
export function netsReadBy(expressions: Iterable<Expression>): Net[] {
  const nets = new Set<Net>();
  for (const node of nodesIn(expressions)) if (node.op === 'net') nets.add(node.net);
  return [...nets];
}

export function referenceTo(net: Net): Reference {
  return { op: 'net', net, width: net.width, signed: net.signed };
}

export function constantOf(value: bigint, { width, signed }: BitShape): Constant {
  return { op: 'constant', value, width, signed };
}

/** Whether every value of `source` is also a value of `target`. */
export function holds(target: BitShape, source: BitShape): boolean {
  if (source.signed) return target.signed && target.width >= source.width;
  return target.width >= source.width + (target.signed ? 1 : 0);
}
