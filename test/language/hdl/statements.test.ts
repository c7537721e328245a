import { expect, test } from 'vitest';
import {
  bit,
  cycles,
  input,
  module,
  output,
  outputRegister,
  passes,
  registeredSource,
  sink,
  source,
  unsigned,
} from '../../../src/language/hdl/index.js';
import { waveform } from '../../../src/language/simulator/index.js';
import { trial } from '../../helpers/design.js';

/** Gives each input one value per cycle, a digit at a time, and draws the named signals. */
function diagram(sim, inputs, names) {
  const wave = waveform(sim, [...Object.keys(inputs), ...names], { cell: 3 });
  for (const cycle of [...Object.values(inputs)[0]].keys()) {
    for (const [name, digits] of Object.entries(inputs)) sim.signal(name).set(Number(digits[cycle]));
    sim.run(cycles(1));
  }
  return `\n${wave}`;
}

test('within a chain the first arm wins, and among statements the last', () => {
  const sim = trial({ a: input(bit), b: input(bit), c: input(bit), y: output(unsigned(2)) }, (m, io) => {
    m.when(io.a, () => m.drive(io.y, 1))
      .elseWhen(io.b, () => m.drive(io.y, 2))
      .otherwise(() => m.drive(io.y, 0));
    m.when(io.c, () => m.drive(io.y, 3));
  });
  expect(diagram(sim, { a: '01011', b: '00111', c: '00001' }, ['y'])).toBe(`
a ___‾‾‾___‾‾‾‾‾‾
b ______‾‾‾‾‾‾‾‾‾
c ____________‾‾‾
y |0 |1 |2 |1 |3`);
});

test('registers change together at the edge, and hold without a statement', () => {
  const sim = trial({ swap: input(bit) }, (m, io) => {
    const left = m.register('left', unsigned(2), 1);
    const right = m.register('right', unsigned(2), 2);
    m.when(io.swap, () => {
      m.next(left, right);
      m.next(right, left);
    });
  });
  expect(diagram(sim, { swap: '010110' }, ['left', 'right'])).toBe(`
swap  ___‾‾‾___‾‾‾‾‾‾___
left  |1    |2    |1 |2
right |2    |1    |2 |1`);
});

test('a machine starts in its first state and follows its match', () => {
  const sim = trial({ go: input(bit), busy: output(bit) }, (m, io) => {
    const state = m.machine('state', ['up', 'dn', 'sp']);
    m.match(state, {
      up: () => m.when(io.go, () => m.next(state, 'dn')),
      dn: () => m.next(state, 'sp'),
      sp: () => m.next(state, 'up'),
    });
    m.drive(io.busy, state.is('dn', 'sp'));
  });
  expect(diagram(sim, { go: '011000' }, ['state', 'busy'])).toBe(`
go    ___‾‾‾‾‾‾_________
state |up   |dn|sp|up
busy  ______‾‾‾‾‾‾______`);
});

test('a match takes lists of values, and a table looks up in the same cycle', () => {
  const sim = trial({ n: input(unsigned(3)), prime: output(bit) }, (m, io) => {
    m.match(io.n, [[[2, 3, 5, 7], () => m.drive(io.prime, 1)]], () => m.drive(io.prime, 0));
    m.table('square', unsigned(5), io.n, [0, 1, 4, 9], 31);
  });
  expect(diagram(sim, { n: '01234567' }, ['prime', 'square'])).toBe(`
n      |0 |1 |2 |3 |4 |5 |6 |7
prime  ______‾‾‾‾‾‾___‾‾‾___‾‾‾
square |0 |1 |4 |9 |31`);
});

test('edges, delays and synchronisers have their stated timing', () => {
  const sim = trial({ key_n: input(bit) }, (m, io) => {
    m.rose('rose', io.key_n);
    m.fell('fell', io.key_n);
    m.delay('late', io.key_n);
    m.synchronise('safe', io.key_n);
  });
  expect(diagram(sim, { key_n: '11001111' }, ['rose', 'fell', 'late', 'safe'])).toBe(`
key_n ‾‾‾‾‾‾______‾‾‾‾‾‾‾‾‾‾‾‾
rose  ____________‾‾‾_________
fell  ______‾‾‾_______________
late  ___‾‾‾‾‾‾______‾‾‾‾‾‾‾‾‾
safe  ‾‾‾‾‾‾‾‾‾‾‾‾______‾‾‾‾‾‾`);
});

test('a memory answers a cycle later, with the old word during a write, and holds while disabled', () => {
  const ports = { at: input(unsigned(2)), write: input(bit), read: input(bit) };
  const sim = trial(ports, (m, io) => {
    const store = m.ram('store', unsigned(4), 4, { contents: [5, 6] });
    m.when(io.write, () => store.write(io.at, 9));
    m.when(io.read, () => store.read('word', io.at));
    m.rom('digits', unsigned(4), [3, 1, 4, 2]).read('digit', io.at);
  });
  expect(diagram(sim, { at: '0112200', write: '0100000', read: '1110111' }, ['word', 'digit'])).toBe(`
at    |0 |1    |2    |0
write ___‾‾‾_______________
read  ‾‾‾‾‾‾‾‾‾___‾‾‾‾‾‾‾‾‾
word  |0 |5 |6 |9    |0 |5
digit |0 |3 |1    |4    |3`);
  expect(sim.memory('store')).toEqual([5n, 9n, 0n, 0n]);
});

test('a stream holds its word until the sink is ready', () => {
  const counting = module('counting', { out: registeredSource(unsigned(3)) }, (m, { out }) => {
    m.next(out.valid, 1);
    m.when(passes(out), () => m.next(out.data, out.data.increment()));
  });
  const through = module('through', { from: sink(unsigned(3)), to: source(unsigned(3)) }, (m, io) =>
    m.connect(io.from, io.to),
  );
  const sim = trial({ out: source(unsigned(3)) }, (m, io) => {
    m.instance('link', through, { from: m.instance('words', counting).out, to: io.out });
  });
  expect(diagram(sim, { out_ready: '110011' }, ['out_valid', 'out_data'])).toBe(`
out_ready ‾‾‾‾‾‾______‾‾‾‾‾‾
out_valid ___‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾
out_data  |0    |1       |2`);
});

test('reset restores the registers and leaves the memories', () => {
  const sim = trial({ count: outputRegister(unsigned(3), 5) }, (m, io) => {
    m.next(io.count, io.count.increment());
    m.ram('log', unsigned(3), 2).write(1, io.count);
  });
  sim.run(cycles(2));
  sim.reset.set(1);
  sim.run(cycles(3));
  expect([sim.io.count.get(), sim.memory('log')]).toEqual([5, [0n, 6n]]);
});
