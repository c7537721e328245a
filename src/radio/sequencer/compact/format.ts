// The compact sequencer's program is bytes. Each picks an entry of a dictionary that is made for the program, so a
// common instruction takes one byte. An entry that is marked as long takes the low half of its operand from a second.
import { enumeration, unsigned } from 'markspace';
import type { Operation } from '../assembler.js';

export const DICTIONARY_ENTRIES = 256;
/** One block RAM. */
export const ROM_BLOCK_BYTES = 512;
export const ROM_ADDRESS = unsigned(13);
/** A pointer counts bytes. The ROM lies below this, and the RAM from it on, with the low byte of a word first. */
export const RAM_START = 2 ** ROM_ADDRESS.width;
/** The first words of the RAM hold the return addresses. They go round, so a jump may leave any number of routines. */
export const STACK_WORDS = 16;
export const PORT_NUMBER = unsigned(5);

const OPERATIONS = [
  'load',
  'and',
  'add',
  'subtract',
  'halve',
  'read',
  'write',
  // Flagged, it first adds the word to the accumulator.
  'store',
  'load_byte',
  'load_word',
  'store_byte',
  'store_word',
  // The operand is the distance from the next instruction. A flagged jump is a call.
  'jump',
  'jump_if_zero',
  'jump_if_negative',
  'return',
] as const;
export const OPERATION = enumeration('compact_operation', OPERATIONS);

/** The places in an entry. One that is direct is a jump or a call, with the whole address in its low bits. */
export const ENTRY = { direct: 15, directCall: 14, operation: 11, flag: 10, long: 9 } as const;
/** Signed, in an entry that is neither direct nor long. */
export const SHORT_OPERAND_BITS = ENTRY.long;

export function entryOf(operation: Operation, flagged: boolean, isLong: boolean, field: number): number {
  const code = (OPERATIONS as readonly Operation[]).indexOf(operation === 'call' ? 'jump' : operation);
  if (code < 0) throw new Error(`The compact sequencer cannot ${operation}.`);
  const flags = (Number(flagged || operation === 'call') << ENTRY.flag) | (Number(isLong) << ENTRY.long);
  return (code << ENTRY.operation) | flags | (field & (isLong ? 0xff : 2 ** SHORT_OPERAND_BITS - 1));
}

export function directEntryOf(isCall: boolean, address: number): number {
  return (1 << ENTRY.direct) | (Number(isCall) << ENTRY.directCall) | address;
}

/** The program starts at address 0. The RAM starts with anything in it. */
export interface CompactImage {
  readonly rom: readonly number[];
  readonly dictionary: readonly number[];
  readonly ramWords: number;
}
