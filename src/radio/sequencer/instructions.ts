import { enumeration, unsigned, unsignedFixed } from 'markspace';
import type { Operation } from './assembler.js';

export const WORD = unsigned(16);
/** Instructions, variables and constants share one memory. It grows by a block RAM at a time. */
export const MEMORY_WORDS = { block: 256, most: 2048 };
/** `scale` multiplies by a number with so many bits behind its point. */
export const FACTOR = unsignedFixed(3, 10);

/** An instruction's low bits hold an address, a port's number or a literal. */
export const OPERAND = unsigned(11);
/** The bit above them makes the operand of a load or a sum a literal, and turns the condition of a jump round. */
export const FLAG_BIT = OPERAND.width;

/** An instruction's top bits. */
const OPERATIONS = [
  // The accumulator takes the word at the address, or is combined with it.
  'load',
  'and',
  'add',
  'subtract',
  'halve',
  // The accumulator takes the word that the one at the address points at, or the value of a port.
  'load_word',
  'read',
  // The accumulator goes to the address, to the word that the one there points at, or to a port.
  'store',
  'store_word',
  'write',
  'jump',
  'jump_if_zero',
  'jump_if_negative',
  // A routine's first word holds the address to return to, so there is no stack, and no recursion.
  'call',
  'return',
  // The accumulator, as a signed number, is multiplied by a FACTOR. Rounding is at random, so a slow average has no bias.
  'scale',
] as const;

export const OPERATION = enumeration('operation', OPERATIONS);

export function encode(operation: Operation, operand: number, flagged: boolean): number {
  const code = (OPERATIONS as readonly Operation[]).indexOf(operation);
  if (code < 0) throw new Error(`The sequencer cannot ${operation}.`);
  return (code << (FLAG_BIT + 1)) | (Number(flagged) << FLAG_BIT) | operand;
}

/** What the memory holds at power-up. The program starts at address 0. */
export interface Image {
  readonly words: readonly number[];
  readonly scales: boolean;
}
