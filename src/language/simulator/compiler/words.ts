// How a value is held. A narrow one is a single i64 with the exact integer, so most operators need no masking.
// A wide one is its two's complement in 32-bit limbs, lowest first, each in an i64 so that carries have room.
import { wrapTo } from '../../netlist/evaluate.js';
import type { BitShape } from '../../netlist/expression.js';
import type { Code } from '../wasm/instructions.js';

export const WORD_BYTES = 8;
export const LIMB_BITS = 32;

export interface Words {
  readonly shape: BitShape;
  readonly words: readonly Code[];
}

export function isNarrow({ width, signed }: BitShape): boolean {
  return width <= (signed ? 64 : 63);
}

export function wordsIn(shape: BitShape): number {
  return isNarrow(shape) ? 1 : Math.ceil(shape.width / LIMB_BITS);
}

export function sequence<Item>(length: number, itemAt: (index: number) => Item): Item[] {
  return Array.from({ length }, (_, index) => itemAt(index));
}

export function splitIntoWords(shape: BitShape, value: bigint): bigint[] {
  if (isNarrow(shape)) return [value];
  return sequence(wordsIn(shape), (index) => BigInt.asUintN(LIMB_BITS, value >> BigInt(LIMB_BITS * index)));
}

export function joinWords(shape: BitShape, words: BigInt64Array): bigint {
  return wrapTo(
    shape,
    words.reduceRight((above, word) => (above << BigInt(LIMB_BITS)) + word, 0n),
  );
}
