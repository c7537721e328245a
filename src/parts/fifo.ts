import {
  bit,
  DesignError,
  input,
  module,
  outputRegister,
  passes,
  range,
  select,
  sink,
  source,
  unsigned,
  type Module,
  type Shape,
} from '../language/hdl/index.js';

/**
 * A queue of `depth` words in block RAM. A word can leave two cycles after it came, and one can pass each cycle.
 * With `singlePort`, a large one goes into an UltraPlus's SPRAM, and no word is fetched in a cycle in which one comes.
 */
export function fifo<S extends Shape>(shape: S, depth: number, { singlePort = false } = {}) {
  const word: Shape = shape;
  if (depth < 2 || !Number.isInteger(Math.log2(depth))) {
    throw new DesignError(`A FIFO cannot be ${depth} words deep. Use a power of two, from 2 up.`);
  }
  const ports = {
    write: sink(word),
    read: { ...source(word), valid: outputRegister(bit) },
    clear: input(bit, { idle: 0 }).describe('Empties the queue, and drops a word that is written in the same cycle.'),
    level: outputRegister(range(depth + 1)).describe('How many words it holds.'),
  };
  type Typed = Omit<typeof ports, 'write' | 'read'> & {
    write: ReturnType<typeof sink<S>>;
    read: Omit<typeof ports.read, 'data'> & Pick<ReturnType<typeof source<S>>, 'data'>;
  };
  const definition = module(`fifo_${depth}x${word.width}`, ports, (m, io) => {
    const contents = singlePort ? 'unspecified' : undefined;
    const words = m.ram('words', word, depth, { readDuringWrite: 'unspecified', contents });
    const writeAddress = m.register('write_address', words.address);
    const readAddress = m.register('read_address', words.address);
    const entering = m.wire('entering', passes(io.write));
    const leaving = m.wire('leaving', passes(io.read));

    m.drive(io.write.ready, io.level.high(1).not());
    const shared = singlePort ? m.wire('address', select(entering, writeAddress, readAddress)) : undefined;
    m.when(entering, () => {
      words.write(shared ?? writeAddress, io.write.data);
      m.next(writeAddress, writeAddress.increment());
    });

    const isWanted = readAddress.ne(writeAddress).and(io.read.valid.not().or(io.read.ready));
    const fetch = m
      .wire('fetch', singlePort ? isWanted.and(entering.not()) : isWanted)
      .describe("The oldest word waits in the RAM's output register, so equal addresses never mean a full queue.");
    m.drive(io.read.data, words.read('oldest', shared ?? readAddress, { enable: fetch }));
    m.when(fetch, () => {
      m.next(readAddress, readAddress.increment());
      m.next(io.read.valid, 1);
    }).elseWhen(leaving, () => m.next(io.read.valid, 0));

    m.when(entering.xor(leaving), () =>
      m.next(io.level, io.level.add(select(leaving, -1, 1)).wrap(unsigned(io.level.width))),
    );
    m.when(io.clear, () => {
      for (const register of [writeAddress, readAddress, io.level, io.read.valid]) m.next(register, 0);
    });
  }).describe(`A queue of ${depth} words.`);
  return definition as unknown as Module<Typed>;
}
