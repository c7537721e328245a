import { expect, test } from 'vitest';
import {
  bit,
  cycles,
  input,
  module,
  ms,
  outputRegister,
  seconds,
  unsigned,
  us,
} from '../../../src/language/hdl/index.js';
import { change, falling, first, rising, simulate, until } from '../../../src/language/simulator/index.js';

const blinker = module('blinker', { run: input(bit), led: outputRegister(bit) }, (m, io) => {
  m.when(m.tick('half', ms(1), { run: io.run }), () => m.next(io.led, io.led.not()));
  const unwatched = m.register('unwatched', unsigned(8));
  m.next(unwatched, unwatched.increment());
});
const start = (options) => simulate(blinker, { clockHz: 1e6, ...options });

test('a process waits for times, edges and levels', () => {
  const sim = start();
  const { run, led } = sim.io;
  const times = sim.run(function* () {
    const seen = [];
    run.set(true);
    for (const wait of [rising(led), until(led, 1), falling(led), change(led), us(250), rising(led)]) {
      yield wait;
      seen.push(sim.cycle);
    }
    return seen;
  });
  expect(times).toEqual([1000, 1000, 2000, 3000, 3250, 5000]);
});

test('first() gives the wait that ended, and so makes a time-out', () => {
  const sim = start();
  expect([sim.run(first(rising(sim.io.led), ms(5))), sim.cycle]).toEqual([1, 5000]);
  sim.io.run.set(1);
  expect([sim.run(first(rising(sim.io.led), ms(5))), sim.cycle]).toEqual([0, 6000]);
});

test('processes run side by side, within a cycle in the order of their start', () => {
  const sim = start();
  const log = [];
  function* every(period, name) {
    for (;;) {
      yield cycles(period);
      log.push(`${name}${sim.cycle}`);
    }
  }
  const stopped = sim.start(every(2, 'a'));
  sim.start(every(3, 'b'));
  sim.run(cycles(7));
  stopped.stop();
  sim.run(cycles(3));
  expect(log).toEqual(['a2', 'b3', 'a4', 'a6', 'b6', 'b9']);
});

test('many waits of a fraction of a cycle do not drift', () => {
  const sim = start();
  sim.run(function* () {
    for (let bits = 0; bits < 115_200; bits++) yield seconds(1 / 115_200);
  });
  expect(sim.cycle).toBe(1e6);
});

test('runAsync gives the same result as run', async () => {
  const sim = start();
  sim.io.run.set(1);
  await sim.runAsync(falling(sim.io.led));
  expect(sim.seconds).toBe(0.002);
});

test('a wait that never ends fails, and names its signal', () => {
  const sim = start({ patience: seconds(2) });
  expect(() => sim.run(rising(sim.io.led))).toThrow('The testbench has waited 2 simulated seconds for led.');
});

test('a pruned signal gives an error, never a wrong value', () => {
  const [early, late] = [start(), start()];
  const kept = early.signal('unwatched');
  for (const sim of [early, late]) sim.run(cycles(5));
  expect(kept.get()).toBe(5);
  expect(() => late.signal('unwatched')).toThrow('unwatched was pruned, as nothing watched it.');
});

test.each([
  ['run takes a whole number that fits', (sim) => sim.io.run.set(2)],
  ['led is set by the circuit.', (sim) => sim.io.led.set(1)],
  ['The circuit has no signal lde. Did you mean led?', (sim) => sim.signal('lde')],
  ['led is no memory.', (sim) => sim.memory('led')],
  ['led has no named states.', (sim) => sim.io.led.state],
  ['A process yields a wait', (sim) => sim.run(5)],
  [
    'A listener cannot set run',
    (sim) => {
      sim.io.run.set(1);
      sim.io.led.onChange(() => sim.io.run.set(0));
      sim.run(ms(2));
    },
  ],
  [
    'The simulation is running already.',
    (sim) =>
      sim.run(function* () {
        yield ms(1);
        sim.run(ms(1));
      }),
  ],
])('refuses with: %s', (message, misuse) => {
  expect(() => misuse(start())).toThrow(message);
});
