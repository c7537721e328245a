import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  bit,
  cycles,
  hz,
  input,
  module,
  output,
  outputRegister,
  ppm,
  unsigned,
} from '../../../src/language/hdl/index.js';
import { record, simulate } from '../../../src/language/simulator/index.js';

const CLOCK_HZ = 1e6;
const BYTE = unsigned(8);

/** Ticks, a RAM and a delay line, so that skipping, sleeping and shadowing all have something to get wrong. */
const stage = (rate) =>
  module('stage', { run: input(bit), data: input(BYTE), result: outputRegister(BYTE) }, (m, io) => {
    const tick = m.tick('tick', hz(rate), { run: io.run, tolerance: ppm(100) });
    const address = m.register('address', unsigned(2));
    const history = m.ram('history', BYTE, 4, { contents: [3, 1, 4] });
    const old = history.read('old', address);
    m.when(tick, () => {
      history.write(address, io.data.increment());
      m.next(address, address.increment());
      m.next(io.result, io.result.add(old).wrap(BYTE));
    });
  });

const ring = (rates) =>
  module('ring', { run: input(bit), data: input(BYTE), last: output(BYTE), first: output(BYTE) }, (m, io) => {
    const stages = rates.map((rate, index) => m.instance(`stage_${index}`, stage(rate)));
    stages.forEach((each, index) => {
      const before = stages.at(index - 1).result;
      m.drive(each.data, before.xor(io.data));
      m.drive(each.run, index % 2 ? before.bit(1).or(io.run) : io.run);
    });
    m.drive(io.first, stages[0].result.xor(io.data));
    m.drive(io.last, stages.at(-1).result);
    m.delay('unseen', io.data);
  });

/** It follows a neighbour's word only while the neighbour's state says so, and rests while that word changes. */
const follower = (rate) =>
  module(
    'follower',
    {
      run: input(bit),
      word: input(BYTE),
      chosen: input(bit),
      result: outputRegister(BYTE),
      count: outputRegister(BYTE),
      offers: output(bit),
    },
    (m, io) => {
      const tick = m.tick('tick', hz(rate), { run: io.run, tolerance: ppm(100) });
      m.when(tick, () => m.next(io.count, io.count.increment()));
      m.when(io.chosen, () => m.next(io.result, io.word));
      m.drive(io.offers, io.count.bits(3, 2).ne(1));
    },
  );

const chain = (rates) =>
  module('chain', { run: input(bit), data: input(BYTE), last: output(BYTE), first: output(BYTE) }, (m, io) => {
    const stages = rates.map((rate, index) => m.instance(`stage_${index}`, follower(rate), { run: io.run }));
    stages.forEach((each, index) => {
      m.drive(each.word, stages.at(index - 1).count.xor(stages[(index + 1) % stages.length].result.reverse()));
      m.drive(each.chosen, stages.at((index - 2) % stages.length).offers);
    });
    m.drive(io.first, stages[0].result.xor(io.data));
    m.drive(
      io.last,
      stages.map(({ result }) => result).reduce((all, result) => all.xor(result)),
    );
  });

function changesOf(circuit, steps, options, names) {
  const sim = simulate(circuit, { clockHz: CLOCK_HZ, ...options });
  const recording = record(
    sim,
    names.map((name) => sim.signal(name)),
  );
  for (const { wait, run, data, reset } of steps) {
    sim.io.run.set(run);
    sim.io.data.set(data);
    sim.reset.set(reset);
    sim.run(cycles(wait));
  }
  return recording.changes;
}

const rate = fc.oneof(
  fc.integer({ min: 2, max: 200 }).map((period) => CLOCK_HZ / period),
  fc.integer({ min: 3000, max: 990_000 }),
);
const steps = fc.array(
  fc.record({
    wait: fc.oneof(fc.nat(4), fc.nat(700)),
    run: fc.boolean(),
    data: fc.nat(255),
    reset: fc.nat(9).map((chance) => chance === 5),
  }),
  { minLength: 20, maxLength: 30 },
);

test.each([
  ['a few modules', ring, 1, 4, 120],
  ['more modules than there are wake bits', ring, 70, 90, 4],
  ["a few modules that read each other's flags, and words now and then", chain, 2, 5, 40],
  ['many such modules', chain, 70, 90, 2],
])('skipping and pruning change no output of %s, cycle for cycle', (_, circuit, minLength, maxLength, numRuns) => {
  let changes = 0;
  const property = fc.property(fc.array(rate, { minLength, maxLength }), steps, (rates, stimulus) => {
    const names = ['first', 'last', 'stage_0.tick'];
    const stepped = changesOf(circuit(rates), stimulus, { stepEveryCycle: true }, names);
    changes += stepped.length;
    for (const options of [{ watch: [] }, { watch: ['*'] }, { watch: [], tool: { alwaysRefined: true } }]) {
      const fast = changesOf(circuit(rates), stimulus, options, names);
      const text = (list) => list.map(({ cycle, name, value }) => `${cycle} ${name} ${value}`).join('\n');
      expect(text(fast)).toBe(text(stepped));
    }
  });
  fc.assert(property, { seed: 45, numRuns });
  expect(changes).toBeGreaterThan(1000);
});

test('a module with more registers than one cluster holds shifts as one', () => {
  const line = module('line', { data: input(BYTE), late: output(BYTE) }, (m, io) => {
    const taps = Array.from({ length: 100 }, (_, index) => `tap_${index}`);
    const end = taps.reduce((value, name) => m.delay(name, value), io.data);
    m.drive(io.late, end);
  });
  const sim = simulate(line, { clockHz: CLOCK_HZ });
  const seen = [];
  sim.io.late.onChange((value, cycle) => seen.push([value, cycle]));
  sim.io.data.set(7);
  sim.run(cycles(1));
  sim.io.data.set(9);
  sim.run(cycles(1e12));
  expect(seen).toEqual([
    [7, 100],
    [9, 101],
  ]);
});

test('a pruned signal is refused once time has passed, since its value is unknown', () => {
  const sim = simulate(ring([1000]), { clockHz: CLOCK_HZ });
  sim.run(cycles(5));
  expect(() => sim.signal('unseen')).toThrow("unseen was pruned, as nothing watched it. Add 'unseen' to simulate()'s");
  expect(sim.signal('stage_0.old').get()).toBe(3);
});

test('logic that is watched late joins in from its reset state, and the rest keeps its own', () => {
  const sim = simulate(ring([1000]), { clockHz: CLOCK_HZ, watch: ['stage_0.history'] });
  sim.io.run.set(1);
  sim.io.data.set(20);
  sim.run(cycles(1500));
  sim.watch(['unseen']);
  expect(sim.signal('unseen').get()).toBe(0);
  sim.run(cycles(1));
  expect(sim.signal('unseen').get()).toBe(20);
  expect(sim.memory('stage_0.history')).toEqual([21n, 1n, 4n, 0n]);
});
