import { DesignError } from 'markspace';
import { encode, MEMORY_WORDS, OPERAND, STORE_BYTES, WORD, type Image, type Operation } from './instructions.js';

/** An address in the word memory, which may be used before it is known. */
export class Label {
  address?: number;
}

const KEEPING_ACCUMULATOR: readonly Operation[] = ['store_byte', 'write', 'jump_if_zero', 'jump_if_negative'];

interface Instruction {
  readonly operation: Operation;
  readonly operand: Label | number;
  readonly flagged: boolean;
}

/** Lays out instructions, the words that they work on, and text. */
export class Assembler {
  private readonly code: Instruction[] = [];
  private readonly data = new Map<Label, number>();
  private readonly constants = new Map<number, Label>();
  private readonly texts = new Map<string, number>();
  private readonly bytes: number[] = [];
  /** At this point, the accumulator is known to be that word plus so much. */
  private known?: { readonly label: Label; readonly offset: number };
  private isReachable = true;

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

  /** A constant that is too large for a literal gets a word. */
  emitWithConstant(operation: Operation, value: number): void {
    if (value >= 0 && value < 2 ** OPERAND.width) return this.emit(operation, value, true);
    if (!this.constants.has(value)) this.constants.set(value, this.word(value));
    this.emit(operation, this.constants.get(value));
  }

  /** Gives `label` the address of the next instruction. */
  place(label: Label = new Label()): Label {
    label.address = this.code.length;
    this.known = undefined;
    this.isReachable = true;
    return label;
  }

  /** A word of its own, behind the instructions. */
  word(value: number = 0): Label {
    const label = new Label();
    this.data.set(label, value & (2 ** WORD.width - 1));
    return label;
  }

  /** So many words in a row. Gives the first. */
  words(count: number): Label {
    return Array.from({ length: count }, () => this.word())[0];
  }

  /** The address of so many bytes, which start with `contents`. The rest are zero. */
  buffer(size: number, contents: string = ''): number {
    const address = this.bytes.length;
    this.bytes.push(...Array.from(contents.padEnd(size, '\0'), (character) => character.charCodeAt(0)));
    return address;
  }

  /** The address of a text that ends with a zero. */
  text(contents: string): number {
    if (!this.texts.has(contents)) this.texts.set(contents, this.buffer(contents.length + 1, contents));
    return this.texts.get(contents)!;
  }

  image(): Image {
    [...this.data.keys()].forEach((label, index) => (label.address = this.code.length + index));
    const instructions = this.code.map(({ operation, operand, flagged }) =>
      encode(operation, operand instanceof Label ? addressOf(operand) : operand, flagged),
    );
    return {
      scales: this.code.some(({ operation }) => operation === 'scale'),
      words: fitted([...instructions, ...this.data.values()], MEMORY_WORDS.most, 'words'),
      bytes: fitted(this.bytes, STORE_BYTES, 'bytes of text and buffers'),
    };
  }
}

function addressOf({ address }: Label): number {
  if (address === undefined) throw new DesignError('The program jumps to a label that it never places. Place it.');
  return address;
}

function fitted(contents: number[], room: number, what: string): number[] {
  if (contents.length <= room) return contents;
  throw new DesignError(`The program has ${contents.length} ${what}, and there is room for ${room}. Shorten it.`);
}
