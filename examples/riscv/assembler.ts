// Enough of an assembler for RV32I: one instruction or `label:` to a line, and registers x0 to x31.
import { OPCODES } from './instruction.js';

/** By the value of funct3. */
const NAMES = {
  register: ['add', 'sll', 'slt', 'sltu', 'xor', 'srl', 'or', 'and'],
  immediate: ['addi', 'slli', 'slti', 'sltiu', 'xori', 'srli', 'ori', 'andi'],
  load: ['lb', 'lh', 'lw', '', 'lbu', 'lhu'],
  store: ['sb', 'sh', 'sw'],
  branch: ['beq', 'bne', '', '', 'blt', 'bge', 'bltu', 'bgeu'],
  jalr: ['jalr'],
  jal: ['jal'],
  lui: ['lui'],
  auipc: ['auipc'],
};
const ALTERNATIVES: Readonly<Record<string, string>> = { sub: 'add', sra: 'srl', srai: 'srli' };

/** Bits `high` to `low` of a number, moved to bit `to`. */
const field = (value: number, high: number, low: number, to: number): number =>
  ((value >> low) & ((1 << (high - low + 1)) - 1)) << to;

function encode(mnemonic: string, [a, b, c]: readonly number[]): number {
  const name = ALTERNATIVES[mnemonic] ?? mnemonic;
  const kind = (Object.keys(NAMES) as (keyof typeof NAMES)[]).find((each) => NAMES[each].includes(name));
  if (!kind) throw new Error(`There is no instruction ${mnemonic}.`);
  const operands = {
    register: (a << 7) | (b << 15) | (c << 20),
    immediate: (a << 7) | (b << 15) | (c << 20),
    load: (a << 7) | (c << 15) | (b << 20),
    jalr: (a << 7) | (c << 15) | (b << 20),
    store: field(b, 4, 0, 7) | (c << 15) | (a << 20) | field(b, 11, 5, 25),
    branch:
      field(c, 11, 11, 7) | field(c, 4, 1, 8) | (a << 15) | (b << 20) | field(c, 10, 5, 25) | field(c, 12, 12, 31),
    jal: (a << 7) | field(b, 19, 12, 12) | field(b, 11, 11, 20) | field(b, 10, 1, 21) | field(b, 20, 20, 31),
    lui: (a << 7) | (b << 12),
    auipc: (a << 7) | (b << 12),
  }[kind];
  return (OPCODES[kind] | (NAMES[kind].indexOf(name) << 12) | (Number(name !== mnemonic) << 30) | operands) >>> 0;
}

export function assemble(source: string): number[] {
  const labels = new Map<string, number>();
  const lines: string[][] = [];
  for (const line of source.split('\n')) {
    const words = line.replace(/#.*/, '').match(/[^\s,()]+/g) ?? [];
    if (words[0]?.endsWith(':')) labels.set(words.shift()!.slice(0, -1), lines.length);
    if (words.length > 0) lines.push(words);
  }
  return lines.map(([mnemonic, ...operands], index) =>
    encode(
      mnemonic,
      operands.map((word) => (labels.has(word) ? 4 * (labels.get(word)! - index) : Number(word.replace(/^x/, '')))),
    ),
  );
}
