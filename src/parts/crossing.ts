import {
  bit,
  DesignError,
  input,
  module,
  output,
  passes,
  sink,
  source,
  unsigned,
  type Builder,
  type Clock,
  type Module,
  type Shape,
  type Value,
} from '../language/hdl/index.js';

/** Either may be left out for the clock of the instance. */
export interface Crossing {
  readonly from?: Clock;
  readonly to?: Clock;
}

/** Carries pulses of one cycle from one clock to another, whatever their rates. */
export const pulseCrossing = ({ from, to }: Crossing) =>
  module(
    'pulse_crossing',
    {
      send: input(bit).describe('On the first clock. It has to wait for ready, and simulation checks that.'),
      ready: output(bit).describe('Low until the last pulse has arrived and word of that has come back.'),
      arrived: output(bit).describe('High for one cycle of the second clock.'),
    },
    (m, io) => {
      const [sender, receiver] = [from ?? m.clock, to ?? m.clock];
      const sent = m.clockedBy(sender, () => m.register('sent', bit).describe('Changes with each pulse.'));
      const taken = m.clockedBy(receiver, () => {
        const seen = m.synchronise('seen', sent);
        const before = m.delay('taken', seen);
        m.drive(io.arrived, seen.ne(before));
        return before;
      });
      m.clockedBy(sender, () => {
        m.drive(io.ready, m.synchronise('answered', taken).eq(sent));
        m.when(io.send, () => {
          m.assert('pulse_waits_for_ready', io.ready);
          m.next(sent, sent.not());
        });
      });
    },
  ).describe('Carries pulses from one clock to another.');

/** A count of the words that have passed one end, and the same in Gray code for the other end to read. */
function pointer(m: Builder, name: string, width: number, advance: Value): { count: Value; gray: Value } {
  const count = m.register(`${name}_count`, unsigned(width));
  const gray = m.register(`${name}_gray`, unsigned(width));
  const next = m.wire(`${name}_next`, count.increment());
  m.when(advance, () => {
    m.next(count, next);
    m.next(gray, next.xor(next.shiftRight(1).extend(width)));
  });
  return { count, gray };
}

/** A queue in block RAM whose ends are on two clocks. It holds `depth` words, and one more at its output. */
export function crossingFifo<S extends Shape>(word: S, depth: number, { from, to }: Crossing) {
  if (depth < 2 || !Number.isInteger(Math.log2(depth))) {
    throw new DesignError(`A FIFO cannot be ${depth} words deep. Use a power of two, from 2 up.`);
  }
  const ports = { write: sink(word as Shape), read: source(word as Shape) };
  const definition = module(`crossing_fifo_${depth}x${word.width}`, ports, (m, io) => {
    const [writer, reader] = [from ?? m.clock, to ?? m.clock];
    const words = m.ram('words', word as Shape, depth, { readDuringWrite: 'unspecified' });
    const { width } = words.address;
    const entering = m.wire('entering', passes(io.write));
    const fetch = m.wire('fetch', bit);
    const written = m.clockedBy(writer, () => pointer(m, 'write', width + 1, entering));
    const fetched = m.clockedBy(reader, () => pointer(m, 'read', width + 1, fetch));

    m.clockedBy(writer, () => {
      const lead = m
        .wire('lead', written.gray.xor(m.synchronise('read_seen', fetched.gray, { gray: true })))
        .describe('One turn ahead, a Gray code differs in its top two bits.');
      m.drive(io.write.ready, lead.ne(0b11 << (width - 1)));
      m.when(entering, () => words.write(written.count.low(width), io.write.data));
    });
    m.clockedBy(reader, () => {
      const holding = m.register('holding', bit).describe('The oldest word is at the output.');
      const isEmpty = m.wire('is_empty', fetched.gray.eq(m.synchronise('write_seen', written.gray, { gray: true })));
      m.drive(fetch, isEmpty.not().and(holding.not().or(io.read.ready)));
      m.drive(io.read.data, words.read('oldest', fetched.count.low(width), { enable: fetch }));
      m.drive(io.read.valid, holding);
      m.when(fetch, () => m.next(holding, 1)).elseWhen(io.read.ready, () => m.next(holding, 0));
    });
  }).describe(`A queue of ${depth} words between two clocks.`);
  return definition as unknown as Module<{ write: ReturnType<typeof sink<S>>; read: ReturnType<typeof source<S>> }>;
}
