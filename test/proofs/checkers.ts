// What is proved of our own parts. Each function puts a part between inputs that may do anything.
import {
  allOf,
  anyOf,
  bit,
  clock,
  input,
  mainClock,
  mhz,
  module,
  output,
  passes,
  sink,
  source,
  unsigned,
} from 'markspace';

/** A word that is offered stays, unchanged, until it is taken. */
function keepsProtocol(m, name, stream) {
  const waited = m.delay(`${name}_waited`, stream.valid.and(stream.ready.not()));
  const before = m.delay(`${name}_before`, stream.data.raw());
  m.when(waited, () => m.assert(`${name}_waits_unchanged`, stream.valid.and(stream.data.raw().eq(before))));
}

/**
 * The writer sends a count, and the reader has to get that count. A FIFO never looks at its words, and the count is
 * longer than the FIFO, so no word can be lost, repeated or moved unseen.
 */
function counted(definition, reader) {
  return module('checker', { valid: input(bit), ready: input(bit) }, (m, io) => {
    const queue = m.instance('queue', definition);
    const sent = m.register('sent', queue.write.data.shape);
    m.drive(queue.write.valid, io.valid);
    m.drive(queue.write.data, sent);
    m.when(passes(queue.write), () => m.next(sent, sent.increment()));
    m.clockedBy(reader, () => {
      const due = m.register('due', queue.write.data.shape);
      m.drive(queue.read.ready, io.ready);
      m.when(passes(queue.read), () => m.next(due, due.increment()));
      m.when(queue.read.valid, () => m.assert('words_come_in_order', queue.read.data.eq(due)));
      keepsProtocol(m, 'read', queue.read);
      m.cover('the_count_goes_round', passes(queue.read).and(due.all()));
    });
  });
}

export const fifo = (part) => counted(part(unsigned(3), 4), mainClock);

export function crossingFifo(part) {
  const to = clock('reader', mhz(7));
  return counted(part(unsigned(3), 4, { to }), to);
}

export function pulseCrossing(part) {
  const to = clock('reader', mhz(7));
  return module('checker', { send: input(bit) }, (m, io) => {
    const crossing = m.instance('crossing', part({ to }));
    const sent = m.register('sent', bit);
    m.drive(crossing.send, io.send.and(crossing.ready));
    m.when(crossing.send, () => m.next(sent, sent.not()));
    const arrived = m.clockedBy(to, () => {
      const count = m.register('arrived', bit);
      m.when(crossing.arrived, () => m.next(count, count.not()));
      return count;
    });
    m.when(crossing.ready, () => m.assert('each_pulse_arrives_once', sent.eq(arrived)));
  });
}

export const spiFlash = (part) =>
  module(
    'checker',
    { request: sink(unsigned(42)), read: source(unsigned(8)), miso: input(bit), sck: output(bit) },
    (m, io) => {
      const flash = m.instance('flash', part(), { miso: io.miso, sck: io.sck, read: io.read });
      m.drive(flash.request.valid, io.request.valid);
      m.drive(io.request.ready, flash.request.ready);
      m.drive(flash.request.data, io.request.data.reinterpret(flash.request.data.shape));
      keepsProtocol(m, 'read', io.read);
    },
  );

/** A design's top module with every input free. The register is low in reset, and in the cycle after it. */
export function silentInReset(top) {
  const inputs = Object.keys(top.ports).filter(
    (name) => (top.ports[name].kind ?? Object.values(top.ports[name])[0].kind) === 'input',
  );
  return module('checker', Object.fromEntries(inputs.map((name) => [name, top.ports[name]])), (m, io) => {
    const pins = m.instance('design', top, io);
    const keys = ['key_out', 'ptt_out', 'fsk_out'].flatMap((name) => pins[name] ?? []);
    const running = m.register('running', bit);
    m.next(running, 1);
    m.assert('nothing_keys_in_reset', anyOf(running, allOf(...keys.map((key) => key.not()))));
  });
}
