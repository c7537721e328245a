// The netlist's operators as gates. A word is a list of literals, the lowest bit first.
import { operandsOf, type BitShape, type Expression } from '../../language/netlist/expression.js';
import { FALSE, inverse, TRUE, type Graph, type Literal } from './graph.js';

export type Word = readonly Literal[];

export const wordOf = (width: number, bitAt: (index: number) => Literal): Word =>
  Array.from({ length: width }, (_, index) => bitAt(index));
export const constantWord = (value: bigint, width: number): Word =>
  wordOf(width, (index) => Number((value >> BigInt(index)) & 1n));
export const resized = (word: Word, { signed }: BitShape, width: number): Word =>
  wordOf(width, (index) => word[index] ?? (signed ? word.at(-1)! : FALSE));
export const chosen = (graph: Graph, condition: Literal, ifHigh: Word, ifLow: Word): Word =>
  ifHigh.map((bit, index) => graph.choose(condition, bit, ifLow[index]));
export const areEqual = (graph: Graph, one: Word, other: Word): Literal =>
  one.reduce((all, bit, index) => graph.and(all, inverse(graph.xor(bit, other[index]))), TRUE);

function sum(graph: Graph, one: Word, other: Word, carryIn: Literal): Word {
  let carry = carryIn;
  return one.map((bit, index) => {
    const differs = graph.xor(bit, other[index]);
    const digit = graph.xor(differs, carry);
    carry = graph.choose(differs, carry, bit);
    return digit;
  });
}

const difference = (graph: Graph, one: Word, other: Word): Word => sum(graph, one, other.map(inverse), TRUE);

export function operation(
  graph: Graph,
  node: Exclude<Expression, { op: 'net' | 'load' }>,
  words: readonly Word[],
): Word {
  const operands = operandsOf(node);
  const { width } = node;
  const inWidth = (index: number, wanted = width): Word => resized(words[index], operands[index], wanted);
  switch (node.op) {
    case 'constant':
      return constantWord(node.value, width);
    case 'not':
      return words[0].map(inverse);
    case 'parity':
      return [words[0].reduce((odd, bit) => graph.xor(odd, bit))];
    case 'and':
    case 'or':
    case 'xor': {
      const right = inWidth(1);
      return inWidth(0).map((bit, index) => graph[node.op as 'and'](bit, right[index]));
    }
    case 'add':
      return sum(graph, inWidth(0), inWidth(1), FALSE);
    case 'sub':
      return difference(graph, inWidth(0), inWidth(1));
    case 'mul': {
      const left = inWidth(0);
      const addRow = (total: Word, bit: Literal, row: number): Word =>
        sum(
          graph,
          total,
          wordOf(width, (index) => graph.and(bit, left[index - row] ?? FALSE)),
          FALSE,
        );
      return inWidth(1).reduce(addRow, constantWord(0n, width));
    }
    case 'shl':
    case 'shr': {
      const start = inWidth(0, Math.max(width, node.left.width));
      const [fill, way] = node.op === 'shl' ? [FALSE, -1] : [node.left.signed ? start.at(-1)! : FALSE, 1];
      const stage = (word: Word, bit: Literal, index: number): Word =>
        chosen(
          graph,
          bit,
          wordOf(word.length, (at) => word[at + way * 2 ** index] ?? fill),
          word,
        );
      return words[1].reduce(stage, start).slice(0, width);
    }
    case 'bits':
      return inWidth(0, node.low + width).slice(node.low);
    case 'concat':
      return words.toReversed().flat();
    case 'mux':
      return chosen(graph, words[0][0], inWidth(1), inWidth(2));
    default: {
      const [left, right] = [0, 1].map((index) => inWidth(index, Math.max(node.left.width, node.right.width) + 2));
      if (node.op === 'eq' || node.op === 'ne') return [areEqual(graph, left, right) ^ Number(node.op === 'ne')];
      const isLess = (
        node.op === 'lt' || node.op === 'ge' ? difference(graph, left, right) : difference(graph, right, left)
      ).at(-1)!;
      return [isLess ^ Number(node.op === 'ge' || node.op === 'le')];
    }
  }
}
