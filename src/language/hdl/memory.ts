import { DesignError } from '../netlist/design-error.js';
import type { Expression } from '../netlist/expression.js';
import type { Memory, ReadPort, WritePort } from '../netlist/netlist.js';
import { here, locate } from '../netlist/origin.js';
import { constantIn, netOf, type Draft } from './draft.js';
import { LIMITS } from './limits.js';
import { checkedCount, checkedShape, range, type Shape } from './shape.js';
import { asCondition, storedIn } from './term.js';
import type { Operand, OperandOf, Value, ValueOf } from './value.js';

export interface Rom<S extends Shape = Shape> {
  /** The shape of an address. */
  readonly address: Shape;
  /** The word at `address`, one cycle later. It holds while `enable` is low, or a `when` around it does not apply. */
  read(name: string, address: Operand, options?: { enable?: Value }): ValueOf<S>;
}

export interface Ram<S extends Shape = Shape> extends Rom<S> {
  /** Stores at the clock edge, in cycles in which the `when`s around it apply. A RAM has one write port. */
  write(address: Operand, data: OperandOf<S>): void;
}

export interface RamOptions<S extends Shape = Shape> {
  /** The first words at power-up. The rest are zero. Reset does not restore them. */
  readonly contents?: readonly OperandOf<S>[];
  /** What a read of the word being written gives. `unspecified` saves logic, where that read is never used. */
  readonly readDuringWrite?: 'old' | 'unspecified';
}

export function addMemory<S extends Shape>(
  draft: Draft,
  name: string,
  shape: S,
  depth: number,
  { contents = [], readDuringWrite = 'old' }: RamOptions<S>,
): Ram<S> {
  draft.claim(name);
  const { width, signed } = checkedShape(shape);
  if (checkedCount(depth, `The number of words in ${name}`, 1) * width > LIMITS.memoryBits) {
    throw new DesignError(`${name} has ${depth * width} bits, and the limit is ${LIMITS.memoryBits}. Make it smaller.`);
  }
  if (contents.length > depth) {
    throw new DesignError(`${name} has ${depth} words, but is given ${contents.length}. Make it deeper.`);
  }
  const address = range(depth);
  const memory: Memory & { reads: ReadPort[]; write?: WritePort } = {
    name,
    width,
    signed,
    addressWidth: address.width,
    contents: Array.from(contents, (word, index) => constantIn(shape, word, `word ${index} of ${name}`)),
    reads: [],
    readDuringWrite,
    origin: here(),
  };
  draft.memories.push(memory);
  const addressOf = (at: Operand): Expression => storedIn(address, at, `the address of ${name}`);

  return {
    address,
    read(dataName, at, { enable } = {}) {
      const data = draft.addSignal(dataName, 'read', shape);
      memory.reads.push({ data: netOf(data), address: addressOf(at), enable: draft.gated(asCondition(enable ?? 1)) });
      return data as ValueOf<S>;
    },
    write(at, word) {
      if (memory.write) {
        throw new DesignError(
          `${name} has one write port, and ${locate(memory.write.origin)} uses it. ` +
            'Choose the address and the data with select(), and write once.',
        );
      }
      const data = storedIn(shape, word, `a word of ${name}`);
      memory.write = { address: addressOf(at), data, enable: draft.gated(asCondition(1)), origin: here() };
    },
  };
}
