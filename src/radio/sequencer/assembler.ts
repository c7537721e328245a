import { DesignError } from 'markspace';

/** A place in the program or in its data, which may be used before its address is known. */
export class Label {
  constructor(public address?: number) {}
}

/** What a program can ask of a machine. Each machine has most of them. */
export type Operation =
  | ('load' | 'and' | 'add' | 'subtract' | 'halve' | 'scale' | 'store')
  | ('load_byte' | 'load_word' | 'store_byte' | 'store_word' | 'read' | 'write')
  | ('jump' | 'jump_if_zero' | 'jump_if_negative' | 'call' | 'return');

const KEEPING_ACCUMULATOR: readonly Operation[] = [
  'store_byte',
  'store_word',
  'write',
  'jump_if_zero',
  'jump_if_negative',
];

export interface Instruction {
  readonly operation: Operation;
  readonly operand: Label | number;
  /** Makes the operand of a load or a sum a literal, and turns the condition of a jump round. */
  readonly flagged: boolean;
}

/** Collects a program's instructions. A subclass lays them out for its machine, and makes room for the data. */
export abstract class Assembler<Image = unknown> {
  /** A label stands before the instruction that it marks. */
  protected readonly code: (Instruction | Label)[] = [];
  /** At this point, the accumulator is known to be that word plus so much. */
  private known?: { readonly label: Label; readonly offset: number };
  private isReachable = true;
  protected readonly variables: Label[] = [];

  /** A word of its own, behind the last one, which a pointer can point at. It has this value at power-up, if it can. */
  abstract word(value?: number): Label;
  abstract emitWithConstant(operation: Operation, value: number): void;
  /** Marks the start of a routine. */
  abstract enter(): Label;
  abstract image(): Image;

  /** It gets its address last, and may share it. */
  variable(): Label {
    this.variables.push(new Label());
    return this.variables.at(-1)!;
  }

  emit(operation: Operation, operand: Label | number = 0, flagged: boolean = false): void {
    if (!this.isReachable) return;
    this.code.push({ operation, operand, flagged });
    if (operation === 'jump' || operation === 'return') this.isReachable = false;
    if (operation === 'store') this.known = { label: operand as Label, offset: 0 };
    else if (!KEEPING_ACCUMULATOR.includes(operation)) this.known = undefined;
  }

  /** Brings a word plus a constant into the accumulator. A row of comparisons loads the word only once. */
  emitLoad(label: Label, offset: number): void {
    const held = this.known?.label === label ? this.known.offset : undefined;
    if (held === undefined) this.emit('load', label);
    const change = offset - (held ?? 0);
    if (change !== 0) this.emitWithConstant(change > 0 ? 'add' : 'subtract', Math.abs(change));
    this.known = { label, offset };
  }

  /** Makes `label` mark the next instruction. */
  place(label: Label = new Label()): Label {
    this.code.push(label);
    this.known = undefined;
    this.isReachable = true;
    return label;
  }

  /** So many words in a row. Gives the first. */
  words(count: number): Label {
    return Array.from({ length: count }, () => this.word())[0];
  }
}

export function addressOf(operand: Label | number): number {
  const address = operand instanceof Label ? operand.address : operand;
  if (address === undefined) throw new DesignError('The program jumps to a label that it never places. Place it.');
  return address;
}

export function checkRoom(used: number, room: number, what: string): void {
  if (used > room) throw new DesignError(`The program has ${used} ${what}, and there is room for ${room}. Shorten it.`);
}
