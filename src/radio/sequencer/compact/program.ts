import { load, Variable, type Source } from '../expression.js';
import { Program } from '../program.js';
import { CompactAssembler, pointerTo } from './assembler.js';
import { RAM_START, type CompactImage } from './format.js';

const VARIABLE_WORDS = 184;

/** A program for the compact sequencer, which has bytes and text too. Every variable starts as zero. */
export class CompactProgram extends Program<CompactImage> {
  private readonly cleared: Variable;

  constructor(protected override readonly code: CompactAssembler = new CompactAssembler(VARIABLE_WORDS)) {
    super(code);
    this.cleared = new Variable(code.word());
  }

  /** Variables by name that lie in a row, in this order, and that pointers may point at. */
  row<const Name extends string>(...names: readonly Name[]): Record<Name, Variable> {
    const entries = names.map((name) => [name, new Variable(this.code.word())]);
    return Object.fromEntries(entries) as Record<Name, Variable>;
  }

  variables<const Name extends string>(...names: readonly Name[]): Record<Name, Variable> {
    return Object.fromEntries(names.map((name) => [name, this.variable()])) as Record<Name, Variable>;
  }

  buffer(size: number): number {
    return this.code.buffer(size);
  }

  bytes(contents: readonly number[]): number {
    return this.code.bytes(contents);
  }

  text(contents: string): number {
    return this.code.text(contents);
  }

  setByte(pointer: Variable, source: Source): void {
    load(this.code, source);
    this.code.emit('store_byte', pointer.label);
  }

  protected override initialise(): void {
    const { cleared } = this;
    this.set(cleared, RAM_START + 2 * (VARIABLE_WORDS - 1));
    this.while(cleared.ne(pointerTo(cleared)), () => {
      this.setWord(cleared, 0);
      this.set(cleared, cleared.sub(2));
    });
    super.initialise();
  }
}
