import { constantOf, referenceTo, type Expression } from '../../language/netlist/expression.js';
import type { Net } from '../../language/netlist/netlist.js';
import { bitsOfWidth, busOf, choose, LOW, onesIn, slice } from '../../language/netlist/nodes.js';
import type { Tree } from './branches.js';
import { CELL_LOGIC } from './cell-logic.js';
import { numberIn, shareOf, valueOfDigits, type Bit, type WordCell, type WordModule } from './cells.js';

/** A longer chain of cells is broken by a wire, since every pass over an expression recurses. */
const DEEPEST_CHAIN = 48;

export const isChoice = ({ type }: WordCell): boolean => type === '$mux' || type === '$pmux';

/** What drives some of Yosys's numbered bits. */
interface Word {
  readonly bits: readonly Bit[];
  readonly cell?: WordCell;
  value?: Expression;
}

const constantIn = (bits: readonly Bit[]): bigint | undefined =>
  bits.every((bit) => typeof bit === 'string') ? valueOfDigits(bits.toReversed().join('')) : undefined;

/** Gives the expression for any list of bits. Logic that has several readers becomes a wire, and the rest stays in place. */
export class WordReader {
  /** The wires that have been made so far, each with the cell that it is still to be given. */
  readonly wires = new Map<Net, WordCell>();
  private readonly places = new Map<Bit, { readonly word: Word; readonly index: number }>();
  private readonly readers = new Map<Word, number>();
  private readonly known = new Map<string, Expression>();
  private depth = 0;

  constructor(
    module: WordModule,
    private readonly addWire: (cell: WordCell) => Net,
  ) {
    const cells = Object.values(module.cells);
    for (const cell of cells) if (cell.connections.Y) this.add({ bits: cell.connections.Y, cell });
    const inputs = cells.flatMap(({ connections, port_directions }) =>
      Object.entries(connections).flatMap(([port, bits]) => (port_directions?.[port] === 'input' ? [bits] : [])),
    );
    for (const bits of [...inputs, ...Object.values(module.ports).map((port) => port.bits)]) {
      for (const word of new Set(bits.flatMap((bit) => this.places.get(bit)?.word ?? [])))
        this.readers.set(word, (this.readers.get(word) ?? 0) + 1);
    }
  }

  define(bits: readonly Bit[], value: Expression): void {
    this.add({ bits, value });
  }

  /** The same object for the same bits, so that equal conditions can be told. Bits that nothing drives are zero. */
  read(bits: readonly Bit[]): Expression {
    const key = bits.join();
    if (!this.known.has(key)) this.known.set(key, bits.length === 0 ? LOW : busOf(this.runsIn(bits)));
    return this.known.get(key)!;
  }

  /** Yosys makes a write's address and data unknown while it is not enabled. This gives them without those choices. */
  readWhileKnown(bits: readonly Bit[]): Expression {
    const { word } = this.places.get(bits.find((bit) => typeof bit === 'number')!) ?? {};
    if (word?.cell?.type !== '$mux') return this.read(bits);
    const { A, B } = word.cell.connections;
    const isUnknown = (side: readonly Bit[]): boolean => side.every((bit) => bit === 'x');
    if (!isUnknown(A) && !isUnknown(B)) return this.read(bits);
    const known = isUnknown(A) ? B : A;
    const inner = (bit: Bit): Bit => (this.places.get(bit)?.word === word ? known[this.places.get(bit)!.index] : bit);
    return this.readWhileKnown(bits.map(inner));
  }

  /** The bits as choices, as far as those belong to them alone. */
  treeOf(bits: readonly Bit[]): Tree {
    const choices = [...new Set(bits.map((bit) => this.places.get(bit)?.word))].filter(
      (word): word is Required<Word> => word?.cell !== undefined && isChoice(word.cell) && this.isInPlace(word),
    );
    const selectOf = ({ cell }: Required<Word>): string => cell.connections.S.join();
    if (choices.length === 0 || choices.some((word) => selectOf(word) !== selectOf(choices[0])))
      return { kind: 'value', value: this.read(bits) };
    // Yosys cuts a word into pieces wherever a part of it is assigned, and gives each piece its own choice.
    const through = (side: (cell: WordCell) => readonly Bit[]): Bit[] => {
      const sides = new Map<Word | undefined, readonly Bit[]>(choices.map((word) => [word, side(word.cell)]));
      return bits.map((bit) => sides.get(this.places.get(bit)?.word)?.[this.places.get(bit)!.index] ?? bit);
    };
    const { cell } = choices[0];
    const { S } = cell.connections;
    const A = through(({ connections }) => connections.A);
    const B = S.flatMap((_, arm) => through(({ connections }) => shareOf(connections.B, arm, S.length)));
    return this.deeper(() => this.treeOfCell({ ...cell, connections: { A, B, S } }));
  }

  treeOfCell(cell: WordCell): Tree {
    if (!isChoice(cell)) return { kind: 'value', value: this.logicOf(cell) };
    const { A, B, S } = cell.connections;
    const [otherwise, arms] = [this.treeOf(A), S.map((_, index) => this.treeOf(shareOf(B, index, S.length)))];
    const labels = cell.type === '$pmux' ? S.map((bit) => this.labelsOf(bit)) : [undefined];
    if (labels.every((each) => each && each.subject === labels[0]!.subject)) {
      const cases = new Map(
        labels.flatMap((each, index) => each!.values.map((value) => [value, arms[index]] as const)),
      );
      return { kind: 'case', question: labels[0]!.subject, cases, otherwise };
    }
    // Yosys lists the author's first case last.
    return arms.reduce(
      (rest, ifSo, index) => ({ kind: 'if', question: this.read([S[index]]), ifSo, otherwise: rest }),
      otherwise,
    );
  }

  private add(word: Word): void {
    word.bits.forEach((bit, index) => typeof bit === 'number' && this.places.set(bit, { word, index }));
  }

  private isInPlace(word: Word): boolean {
    return (this.readers.get(word) ?? 0) <= 1 && this.depth < DEEPEST_CHAIN;
  }

  private deeper<Result>(work: () => Result): Result {
    this.depth++;
    const result = work();
    this.depth--;
    return result;
  }

  /** Where a bit says that some word is one of some constants. */
  private labelsOf(bit: Bit): { subject: Expression; values: bigint[] } | undefined {
    const { word, index } = this.places.get(bit) ?? {};
    if (!word?.cell || index !== 0) return undefined;
    const { A, B = A.map((): Bit => '0') } = word.cell.connections;
    if (word.cell.type === '$reduce_or') {
      const all = A.map((each) => this.labelsOf(each));
      const isAlike = all.every((each) => each && each.subject === all[0]!.subject);
      return isAlike ? { subject: all[0]!.subject, values: all.flatMap((each) => each!.values) } : undefined;
    }
    const value = constantIn(B);
    const isLabel = ['$eq', '$logic_not'].includes(word.cell.type) && !numberIn(word.cell, 'A_SIGNED');
    return isLabel && value !== undefined && value <= onesIn(A.length)
      ? { subject: this.read(A), values: [value] }
      : undefined;
  }

  private runsIn(bits: readonly Bit[]): Expression[] {
    const runs: Expression[] = [];
    for (let start = 0, end = 1; start < bits.length; start = end++) {
      const first = this.places.get(bits[start]);
      const goesOn = (at: number): boolean => {
        const place = this.places.get(bits[at]);
        return place?.word === first?.word && (!first || place!.index === first.index + at - start);
      };
      const repeats = first && bits[end] === bits[start];
      while (end < bits.length && (repeats ? bits[end] === bits[start] : goesOn(end))) end++;
      const shape = bitsOfWidth(end - start);
      if (!first)
        runs.push(
          constantOf(
            valueOfDigits(
              bits
                .slice(start, end)
                .map((bit) => Number(bit === '1'))
                .reverse()
                .join(''),
            ),
            shape,
          ),
        );
      else if (repeats)
        runs.push(slice(slice(this.valueOf(first.word), first.index, { width: 1, signed: true }), 0, shape));
      else runs.push(slice(this.valueOf(first.word), first.index, shape));
    }
    return runs;
  }

  private valueOf(word: Word): Expression {
    if (word.value) return word.value;
    const cell = word.cell!;
    if (this.isInPlace(word) && cell.type !== '$pmux') return (word.value = this.deeper(() => this.logicOf(cell)));
    const wire = this.addWire(cell);
    this.wires.set(wire, cell);
    return (word.value = referenceTo(wire));
  }

  private logicOf(cell: WordCell): Expression {
    const { A, B = [], S, Y } = cell.connections;
    if (cell.type === '$mux' && A.join() === '0' && B.join() === '1') return this.read(S);
    if (cell.type === '$mux') return choose(this.read(S), this.read(B), this.read(A));
    const operand = (bits: readonly Bit[], flag: string): Expression => {
      const value = this.read(bits);
      return slice(value, 0, { width: value.width, signed: numberIn(cell, flag) === 1 });
    };
    return slice(
      CELL_LOGIC[cell.type](operand(A, 'A_SIGNED'), operand(B, 'B_SIGNED'), Y.length),
      0,
      bitsOfWidth(Y.length),
    );
  }
}
