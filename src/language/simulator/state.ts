import type { BitShape } from '../netlist/expression.js';
import { joinWords, splitIntoWords, WORD_BYTES, wordsIn } from './compiler/words.js';

/** A signal's value: a number up to `WIDEST_NUMBER` bits, since bigints are slow, and a bigint beyond. */
export type Reading = number | bigint;

export const WIDEST_NUMBER = 53;
const PAGE_BYTES = 1 << 16;
const HALF = 2 ** 32;

/** The memory that the compiled code works on, as the host reads and writes it. */
export class State {
  readonly memory: WebAssembly.Memory;
  private readonly halves: Int32Array;
  private readonly words: BigInt64Array;
  private readonly floats: Float64Array;

  constructor(bytes: number) {
    const pages = Math.ceil(bytes / PAGE_BYTES);
    this.memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    this.halves = new Int32Array(this.memory.buffer);
    this.words = new BigInt64Array(this.memory.buffer);
    this.floats = new Float64Array(this.memory.buffer);
  }

  float(address: number): number {
    return this.floats[address / WORD_BYTES];
  }

  number(address: number): number {
    return this.halves[(address >> 2) + 1] * HALF + (this.halves[address >> 2] >>> 0);
  }

  setNumber(address: number, value: number): void {
    this.halves[address >> 2] = value;
    this.halves[(address >> 2) + 1] = Math.floor(value / HALF);
  }

  setBits(address: number, [low, high]: readonly [number, number]): void {
    this.halves[address >> 2] |= low;
    this.halves[(address >> 2) + 1] |= high;
  }

  read(shape: BitShape, address: number): Reading {
    if (shape.width <= WIDEST_NUMBER) return this.number(address);
    return joinWords(shape, this.words.subarray(address / WORD_BYTES, address / WORD_BYTES + wordsIn(shape)));
  }

  write(shape: BitShape, address: number, value: Reading): void {
    if (shape.width <= WIDEST_NUMBER) this.setNumber(address, Number(value));
    else this.words.set(splitIntoWords(shape, BigInt(value)), address / WORD_BYTES);
  }
}
