import type { BitShape, Expression } from '../../netlist/expression.js';
import type { FunctionBody } from '../wasm/assemble.js';
import * as wasm from '../wasm/instructions.js';
import { and, int, shl, shrSigned, type Code } from '../wasm/instructions.js';
import { isNarrow } from './words.js';

export type Operation = Exclude<Expression, { op: 'net' | 'constant' | 'load' }>;

type Slice = Extract<Expression, { op: 'bits' }>;
type LogicOnSlices = BitShape & { readonly op: 'and' | 'or' | 'xor'; readonly left: Slice; readonly right: Slice };

const TOP_BIT = 63;

const maskOf = (width: number): Code => int((1n << BigInt(width)) - 1n);

/** The low bits of a word, read in the shape's signedness. */
export function wrapWord({ width, signed }: BitShape, word: Code): Code {
  return signed ? shrSigned(shl(word, int(64 - width)), int(64 - width)) : and(word, maskOf(width));
}

const bitsOf = ({ width, signed }: BitShape, word: Code): Code => (signed ? and(word, maskOf(width)) : word);

const shiftedDown = ({ low }: Slice, word: Code): Code =>
  low === 0 ? word : shrSigned(word, int(Math.min(low, TOP_BIT)));

export function isLogicOnSlices(node: Operation): node is Operation & LogicOnSlices {
  const isSlice = (side: Expression): boolean =>
    side.op === 'bits' &&
    side.width === node.width &&
    side.signed === node.signed &&
    [side, side.operand].every(isNarrow);
  return (node.op === 'and' || node.op === 'or' || node.op === 'xor') && isSlice(node.left) && isSlice(node.right);
}

/** The slices have the result's shape, so one mask on the result does for both. `wordOf` gives what a slice is cut from. */
export function logicOnSlices(node: LogicOnSlices, wordOf: (slice: Slice) => Code): Code {
  const [a, b] = [node.left, node.right].map((slice) => shiftedDown(slice, wordOf(slice)));
  return wrapWord(node, wasm[node.op](a, b));
}

/** An operator whose operands and result are all narrow. Each operand's code is used once. */
export function narrowOperation(body: FunctionBody, node: Operation, operands: readonly Code[]): Code {
  const [a, b, c] = operands;
  switch (node.op) {
    case 'add':
    case 'sub':
    case 'mul':
    case 'and':
    case 'or':
    case 'xor':
    case 'shl':
      return wasm[node.op](a, b);
    case 'eq':
    case 'ne':
    case 'lt':
    case 'le':
    case 'gt':
    case 'ge':
      return wasm.toBit(wasm[node.op](a, b));
    case 'not':
      return wasm.xor(a, node.signed ? int(-1) : maskOf(node.width));
    case 'parity':
      return and(wasm.countOnes(bitsOf(node.operand, a)), int(1));
    case 'mux':
      return wasm.select(wasm.toCondition(a), b, c);
    case 'shr': {
      if (2 ** node.right.width - 1 <= TOP_BIT) return shrSigned(a, b);
      const places = body.keep(b);
      return shrSigned(a, wasm.select(wasm.lt(places, int(TOP_BIT)), places, int(TOP_BIT)));
    }
    case 'bits': {
      const shifted = shiftedDown(node, a);
      const keepsTop = node.signed === node.operand.signed && node.low + node.width >= node.operand.width;
      return keepsTop ? shifted : wrapWord(node, shifted);
    }
    case 'concat': {
      const joined = node.parts
        .map((part, index) => bitsOf(part, operands[index]))
        .reduce((above, word, index) => wasm.or(shl(above, int(node.parts[index].width)), word));
      return node.signed ? wrapWord(node, joined) : joined;
    }
  }
}
