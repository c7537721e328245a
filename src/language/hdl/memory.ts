import { DesignError } from '../netlist/design-error.js';
import { constantOf, referenceTo, type Expression } from '../netlist/expression.js';
import type { Memory, ReadPort, WritePort } from '../netlist/netlist.js';
import { choose } from '../netlist/nodes.js';
import { here, locate } from '../netlist/origin.js';
import { suggest } from '../../support/nearest.js';
import { constantIn, netOf, type Draft } from './draft.js';
import { LIMITS } from './limits.js';
import { checkedDescription, checkedOptions } from './options.js';
import { isBelow, isSurelyBelow, strayProblem, strictCountOf } from './ranges.js';
import { bit, checkedCount, checkedShape, range, type Shape } from './shape.js';
import { fitToSinglePort } from './single-port.js';
import type { Writable } from './slices.js';
import { asCondition, storedIn, toTerm } from './term.js';
import { fromExpression, type Operand, type OperandOf, type Value, type ValueOf } from './value.js';

export interface Rom<S extends Shape = Shape> {
  /** The shape of an address. */
  readonly address: Shape;
  /** The word at `address`, one cycle later. It holds while `enable` is low, or a `when` around it does not apply. */
  read(name: string, address: Operand, options?: { enable?: Value }): ValueOf<S>;
  /** Gives the memory a comment for the Verilog, and returns the memory. */
  describe(text: string): this;
}

export interface Ram<S extends Shape = Shape> extends Rom<S> {
  /**
   * Stores at the clock edge, in cycles in which the `when`s around it apply. A RAM has one write port. `lanes` has
   * a bit for each equal part of the word, such as each byte, and only the parts with a 1 are stored.
   */
  write(address: Operand, data: OperandOf<S>, options?: { lanes?: Value; enable?: Value }): void;
}

export interface RomOptions {
  /** A build puts the contents in last, so that new contents need no new synthesis. */
  readonly swappable?: boolean;
  /** It takes logic cells, and no block RAM. */
  readonly inLogic?: boolean;
}

export interface RamOptions<S extends Shape = Shape> extends RomOptions {
  /** The first words at power-up. The rest are zero. Reset does not restore them. `unspecified` allows SPRAM. */
  readonly contents?: ArrayLike<OperandOf<S>> | 'unspecified';
  /** What a read of the word being written gives. `unspecified` saves logic, where that read is never used. */
  readonly readDuringWrite?: 'old' | 'unspecified';
}

export type MemoryDraft = Writable<Memory> & { reads: ReadPort[]; writes: WritePort[] };

const BLOCK_BITS = 4096;
const BLOCK_WIDTHS = [2, 4, 8, 16];
const COLLISIONS = ['old', 'unspecified'];

export function blocksFor(width: number, depth: number): number {
  return Math.min(...BLOCK_WIDTHS.map((each) => Math.ceil(width / each) * Math.ceil((depth * each) / BLOCK_BITS)));
}

export function wordsOf<Word>(name: string, contents: ArrayLike<Word>): Word[] {
  if (Array.isArray(contents) || ArrayBuffer.isView(contents)) return Array.from(contents);
  throw new DesignError(
    `The contents of ${name} are an array or a typed array of numbers. For text, use new TextEncoder().encode().`,
  );
}

/** Most words are whole numbers that fit, and a long table is spared the language's checks for those. */
function isPlainWord({ width, fraction, signed, count, enumeration, fields }: Shape, word: unknown): word is number {
  if (fraction !== 0 || signed || enumeration || fields || !Number.isSafeInteger(word)) return false;
  return (word as number) >= 0 && (word as number) < (count ?? 2 ** width);
}

function addRead(
  draft: Draft,
  memory: MemoryDraft,
  shape: Shape,
  name: string,
  address: Expression,
  given: Expression,
): Value {
  const enable = draft.gated(given);
  if (memory.depth === undefined || isSurelyBelow(memory.depth, address)) {
    const data = draft.addSignal(name, 'read', shape);
    memory.reads.push({ data: netOf(data), address, enable });
    return data;
  }
  // The memory is not padded, so logic has to give the zero that an address past its end reads.
  const data = draft.addSignal(name, 'wire', shape);
  const stored = draft.addNet(draft.freeName(`${name}_stored`), 'read', shape);
  const exists = draft.addSignal(draft.freeName(`${name}_exists`), 'register', bit, { ignoresReset: true });
  memory.reads.push({ data: stored, address, enable });
  const value = choose(exists.expression, referenceTo(stored), constantOf(0n, shape));
  draft.unconditionally(() => {
    draft.assign(exists, fromExpression(choose(enable, isBelow(memory.depth!, address), exists.expression)));
    draft.add({ kind: 'assign', target: netOf(data), value, origin: stored.origin });
  });
  return data;
}

function lanesOf(memory: Memory, lanes: Value | undefined): Expression | undefined {
  const mask = lanes === undefined ? undefined : toTerm(lanes).expression;
  if (!mask || (memory.width % mask.width === 0 && !mask.signed)) return mask;
  throw new DesignError(
    `lanes has ${mask.width} bits, so a word of ${memory.name} has to divide into as many parts. It has ${memory.width} bits.`,
  );
}

export function addMemory<S extends Shape>(
  draft: Draft,
  name: string,
  shape: S,
  depth: number,
  options: RamOptions<S>,
): Ram<S> {
  draft.claim(name);
  const known = ['contents', 'readDuringWrite', 'swappable', 'inLogic'] as const;
  const { contents = [], swappable, inLogic } = checkedOptions('m.ram()', options, known);
  if (swappable && inLogic)
    throw new DesignError(`${name} cannot be both swappable and inLogic. Only block RAM is swapped.`);
  const startsUnspecified = contents === 'unspecified';
  const { readDuringWrite = startsUnspecified ? 'unspecified' : 'old' } = options;
  if (!COLLISIONS.includes(readDuringWrite)) {
    throw new DesignError(
      `readDuringWrite cannot be ${readDuringWrite}. ${suggest(String(readDuringWrite), COLLISIONS)}`,
    );
  }
  const { width, signed } = checkedShape(shape);
  if (checkedCount(depth, `The number of words in ${name}`, 1) * width > LIMITS.memoryBits) {
    throw new DesignError(`${name} has ${depth * width} bits, and the limit is ${LIMITS.memoryBits}. Make it smaller.`);
  }
  const words = startsUnspecified ? [] : wordsOf(name, contents);
  if (words.length > depth) {
    throw new DesignError(`${name} has ${depth} words, but is given ${words.length}. Make it deeper.`);
  }
  const address = range(depth);
  const memory: MemoryDraft = {
    name,
    width,
    signed,
    addressWidth: address.width,
    readDuringWrite,
    startsUnspecified,
    swappable,
    inLogic,
    depth: blocksFor(width, depth) < blocksFor(width, 2 ** address.width) ? depth : undefined,
    contents: words.map((word, index) =>
      isPlainWord(shape, word) ? BigInt(word) : constantIn(shape, word, `word ${index} of ${name}`),
    ),
    reads: [],
    writes: [],
    origin: here(),
  };
  draft.memories.push(memory);
  if (startsUnspecified) draft.lastSteps.push(() => fitToSinglePort(draft, memory, depth));
  const addressOf = (at: Operand): Expression => storedIn(address, at, `the address of ${name}`);
  const requireBelow = (
    count: number | undefined,
    shown: Expression,
    enable: Expression,
    problem: (value: bigint) => string,
  ): void => {
    // A counter may stand one step past its end.
    const isCounter = count !== undefined && shown.op === 'net' && shown.net.kind === 'register';
    if (isCounter || !isSurelyBelow(count, shown))
      draft.imply(isBelow(count!, shown), { subject: memory, shown, problem }, enable);
  };

  return {
    address,
    describe(text) {
      memory.description = checkedDescription(text);
      return this;
    },
    read(dataName, at, readOptions = {}) {
      const { enable } = checkedOptions('.read()', readOptions, ['enable']);
      if (typeof dataName !== 'string')
        throw new DesignError(`The word that is read needs a name: ${name}.read('word', address).`);
      return addRead(draft, memory, shape, dataName, addressOf(at), asCondition(enable ?? 1)) as ValueOf<S>;
    },
    write(at, word, writeOptions = {}) {
      const { lanes, enable: given } = checkedOptions('.write()', writeOptions, ['lanes', 'enable']);
      if (memory.writes.length > 0) {
        throw new DesignError(
          `${name} has one write port, and ${locate(memory.writes[0].origin)} uses it. ` +
            'Choose the address and the data with select(), and write once.',
        );
      }
      const [place, data, enable] = [
        addressOf(at),
        storedIn(shape, word, `a word of ${name}`),
        asCondition(given ?? 1),
      ];
      requireBelow(
        strictCountOf(address),
        place,
        enable,
        (value) => `${name} has ${depth} words, and word ${value} is written. Keep the address below ${depth}.`,
      );
      requireBelow(strictCountOf(shape), data, enable, (value) => strayProblem(`A word of ${name}`, shape, value));
      const { domain } = draft;
      memory.writes.push({
        address: place,
        data,
        enable: draft.gated(enable),
        lanes: lanesOf(memory, lanes),
        domain,
        origin: here(),
      });
    },
  };
}
