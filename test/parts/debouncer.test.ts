import { expect, test } from 'vitest';
import { bit, input, module, ms, output } from '../../src/language/hdl/index.js';
import { debounce } from '../../src/parts/debouncer.js';
import { record, simulate } from '../../src/language/simulator/index.js';

const CLOCK_HZ = 12e6;
const contact = input(bit, { idle: 1 });

function panel(options, watch) {
  const ports = { a_n: contact, b_n: contact, a: output(bit), b: output(bit) };
  const twoContacts = module('two_contacts', ports, (m, io) => {
    const { a, b } = debounce(m, { a: io.a_n, b: io.b_n }, options);
    m.drive(io.a, a);
    m.drive(io.b, b);
  });
  const sim = simulate(twoContacts, { clockHz: CLOCK_HZ, watch });
  const edges = { a: [], b: [] };
  for (const name of ['a', 'b']) sim.io[name].onChange((_, cycle) => edges[name].push((cycle / CLOCK_HZ) * 1000));
  return { sim, edges };
}

/** Turns a pin over at each of these times, in milliseconds. */
function toggle(sim, pin, times) {
  sim.start(function* () {
    for (const [index, time] of times.entries()) {
      yield ms(time - (times[index - 1] ?? 0));
      pin.set(index % 2);
    }
  });
}

test('a bouncing press and release give one edge each, without delay', () => {
  const { sim, edges } = panel();
  toggle(sim, sim.io.a_n, [1, 1.1, 2, 4, 5.9, 50, 50.5, 51, 54, 54.9]);
  sim.run(ms(100));
  expect(edges.a.map((time) => time.toFixed(3))).toEqual(['1.000', '50.000']);
  expect(edges.b).toEqual([]);
});

test.each([
  [undefined, 5],
  [{ bounce: ms(2) }, 2],
])(
  'with %o a short tap lasts 1 to 1.17 times %d ms, whenever the other contact started the tick',
  (options, bounce) => {
    for (let lag = 0; lag < 2; lag += 0.11) {
      const { sim, edges } = panel(options);
      toggle(sim, sim.io.a_n, [1]);
      toggle(sim, sim.io.b_n, [1 + lag * bounce, 1.01 + lag * bounce]);
      sim.run(ms(40));
      const length = (edges.b[1] - edges.b[0]) / bounce;
      expect(length).toBeGreaterThanOrEqual(1);
      expect(length).toBeLessThan(1.17);
    }
  },
);

test('nothing changes inside while the contacts rest, open or closed', () => {
  const { sim } = panel(undefined, ['*']);
  sim.io.a_n.set(0);
  sim.run(ms(10));
  const [start, recording] = [sim.cycle, record(sim)];
  sim.run(ms(100));
  expect(recording.changes.filter(({ cycle }) => cycle > start)).toEqual([]);
});
