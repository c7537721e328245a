import { addressOf, Assembler, checkRoom, Label, type Operation } from '../assembler.js';
import { entryOf, RAM_START, STACK_WORDS, type CompactImage } from './format.js';
import { outlined } from './outline.js';
import { pack } from './pack.js';
import { shareVariables } from '../share-variables.js';
import { tidied } from '../tidy.js';
import { withAddingStores } from './adding-stores.js';

/** The first instruction jumps over the constants. */
const JUMP_BYTES = 2;

/** For the compact sequencer: constants and then instructions in the ROM, and variables and then buffers in the RAM. */
export class CompactAssembler extends Assembler<CompactImage> {
  private readonly constants: number[] = [];
  private readonly texts = new Map<string, number>();
  private nextWord = STACK_WORDS;
  private nextByte: number;

  /** The stack and the variables have so many words. */
  constructor(readonly variableWords: number) {
    super();
    this.nextByte = RAM_START + 2 * variableWords;
  }

  override word(): Label {
    return new Label(this.nextWord++);
  }

  override emitWithConstant(operation: Operation, value: number): void {
    this.emit(operation, value, true);
  }

  override enter(): Label {
    return this.place();
  }

  /** A pointer to so many bytes of RAM. */
  buffer(size: number): number {
    this.nextByte += size;
    return this.nextByte - size;
  }

  /** A pointer to these bytes in the ROM. */
  bytes(contents: readonly number[]): number {
    return JUMP_BYTES + this.constants.push(...contents) - contents.length;
  }

  /** A pointer to a text in the ROM, which ends with a zero. */
  text(contents: string): number {
    const codes = Array.from(`${contents}\0`, (character) => character.charCodeAt(0));
    if (!this.texts.has(contents)) this.texts.set(contents, this.bytes(codes));
    return this.texts.get(contents)!;
  }

  override image(): CompactImage {
    const code = tidied(this.code);
    checkRoom(this.nextWord + shareVariables(code, this.variables, this.nextWord), this.variableWords, 'variables');
    const { bytes, dictionary } = pack(tidied(outlined(withAddingStores(code))), JUMP_BYTES + this.constants.length);
    const first = dictionary.push(entryOf('jump', false, true, this.constants.length >> 8)) - 1;
    const rom = [first, this.constants.length & 0xff, ...this.constants, ...bytes];
    checkRoom(rom.length, RAM_START, 'bytes');
    return { rom, dictionary, ramWords: Math.ceil((this.nextByte - RAM_START) / 2) };
  }
}

/** A pointer to a variable. */
export function pointerTo({ label }: { readonly label: Label }): number {
  return RAM_START + 2 * addressOf(label);
}
