import { addressOf, Assembler, checkRoom, Label, type Operation } from './assembler.js';
import { encode, MEMORY_WORDS, OPERAND, WORD, type Image } from './instructions.js';

import { shareVariables } from './share-variables.js';
import { tidied } from './tidy.js';

/** For the sequencer: a word for each instruction, and the data behind them. */
export class WordAssembler extends Assembler<Image> {
  private readonly data = new Map<Label, number>();
  private readonly constants = new Map<number, Label>();

  override word(value: number = 0): Label {
    const label = new Label();
    this.data.set(label, value & (2 ** WORD.width - 1));
    return label;
  }

  /** A constant that is too large for a literal gets a word. */
  override emitWithConstant(operation: Operation, value: number): void {
    if (value >= 0 && value < 2 ** OPERAND.width) return this.emit(operation, value, true);
    if (!this.constants.has(value)) this.constants.set(value, this.word(value));
    this.emit(operation, this.constants.get(value));
  }

  override enter(): Label {
    const entry = this.place();
    // This word is overwritten with the return address.
    this.emit('load');
    return entry;
  }

  override image(): Image {
    const code = tidied(this.code, { hasStack: false });
    let address = 0;
    for (const item of code) {
      if (item instanceof Label) item.address = address;
      else address++;
    }
    for (const label of this.data.keys()) label.address = address++;
    const shared = shareVariables(code, this.variables, address);
    checkRoom(address + shared, MEMORY_WORDS.most, 'words');
    const instructions = code.flatMap((item) => (item instanceof Label ? [] : [item]));
    return {
      scales: instructions.some(({ operation }) => operation === 'scale'),
      words: [
        ...instructions.map(({ operation, operand, flagged }) => encode(operation, addressOf(operand), flagged)),
        ...this.data.values(),
        ...Array<number>(shared).fill(0),
      ],
    };
  }
}
