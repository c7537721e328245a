import { expect, test } from 'vitest';
import { keyerCore } from '../../../src/radio/keyer/keyer.js';
import { cycles, ms } from '../../../src/language/hdl/index.js';
import { simulate, until } from '../../../src/language/simulator/index.js';
import { edgesOf } from '../../helpers/hell.js';
import { patternOf } from '../../helpers/keyer.js';

/** The core at the video clock, where a dot is 12 ms. */
function coreBench(options = {}) {
  const sim = simulate(keyerCore({ wpm: 100, ...options }), { clockHz: 25.125e6 });
  const { io } = sim;
  const edges = edgesOf(sim, io.key);
  function* feed(text) {
    for (const byte of Buffer.from(text)) {
      io.text.data.set(byte);
      io.text.valid.set(1);
      yield until(io.text.ready, 1);
      yield cycles(1);
    }
    io.text.valid.set(0);
  }
  const pulse = (signal) => {
    signal.set(1);
    sim.run(cycles(1));
    signal.set(0);
  };
  const keyed = () => {
    sim.run(cycles(2));
    sim.run(until(io.busy, 0));
    return patternOf(edges.splice(0), io.wpm.get());
  };
  sim.run(ms(1));
  return { sim, io, feed, pulse, keyed };
}

test.each([
  ['the paddle', ({ io }) => io.dah.set(1)],
  ['a message', ({ io, pulse }) => pulse(io.start)],
  ['text', ({ sim, feed }) => sim.start(feed('000'))],
])('disabling lets an element of %s end whole, and nothing follows', (_, begin) => {
  const bench = coreBench({ messages: ['000'] });
  const { sim, io, keyed } = bench;
  io.recirc.set(1);
  begin(bench);
  sim.run(ms(60));
  io.enable.set(0);
  expect(keyed()).toBe('===.===');
  sim.run(ms(500));
  expect([keyed(), io.busy.get()]).toEqual(['', 0]);
});

test('what is pressed while it is disabled does not key once it is enabled', () => {
  const { sim, io, pulse, keyed } = coreBench({ messages: ['T'] });
  io.enable.set(0);
  pulse(io.start);
  for (const contact of [io.dit, io.dah, io.straight]) contact.set(1);
  sim.run(ms(10));
  io.enable.set(1);
  sim.run(ms(500));
  expect(keyed()).toBe('');
});

test('every speed from 5 to 400 can be set and read back, and gives its dot within 0.5%', () => {
  const { io, pulse, keyed } = coreBench();
  for (let wpm = 5; wpm <= 400; wpm++) {
    io.set_wpm.data.set(wpm);
    pulse(io.set_wpm.valid);
    pulse(io.dit);
    expect([keyed(), io.wpm.get()]).toEqual(['=', wpm]);
  }
});
