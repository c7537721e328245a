import { expect, test } from 'vitest';
import { bit, clock, concat, elaborate, hz, input, module, output, unsigned } from '../../../src/language/hdl/index.js';
import { crossingFifo, pulseCrossing } from '../../../src/parts/index.js';
import { randomModule } from '../../helpers/random-design.js';
import { Dice } from '../../helpers/random-values.js';
import { firstDifference, onIcarus, onSimulator } from '../../helpers/replay.js';
import { lacks } from '../../helpers/tools.js';

const CYCLES = 400;
const first = Number(process.env.MARKSPACE_FIRST_SEED ?? 0);
const count = Number(process.env.MARKSPACE_RANDOM_CLOCKS ?? 12);

/** A random module whose inputs come from `source`. Gives a bit of each of its outputs. */
function randomPart(m, name, seed, source) {
  const definition = randomModule(seed, 9);
  const ports = m.instance(name, definition);
  return Object.entries(definition.ports).flatMap(([key, { kind, shape }], index) => {
    if (kind !== 'input') return [ports[key].parity()];
    m.drive(ports[key], source.shiftRight(index).extend(16).low(shape.width).reinterpret(shape));
    return [];
  });
}

/** A random module on each of two clocks. A queue runs one way between them, and a pulse and a bit the other. */
function twoClocks(seed) {
  const other = clock('other', hz(new Dice(seed).between(210_000, 3_100_000)));
  const ports = {
    a: input(unsigned(8)),
    seen: output(unsigned(8)),
    near: output(bit),
    far: output(bit),
    pulse: output(bit),
  };
  return module('two', ports, (m, io) => {
    const queue = m.instance('queue', crossingFifo(unsigned(8), 4, { to: other }), {
      write: { valid: io.a.bit(0), data: io.a },
    });
    const back = m.instance('back', pulseCrossing({ from: other }), { arrived: io.pulse });
    const far = m.clockedBy(other, () => {
      const word = m.delay('word', queue.read.data, { enable: queue.read.valid });
      const summary = m.delay('summary', concat(...randomPart(m, 'far_part', 2 * seed, word)).parity());
      m.drive(queue.read.ready, summary.or(m.delay('was_valid', queue.read.valid)));
      m.drive(back.send, back.ready.and(word.bit(1)));
      m.drive(io.seen, word);
      return summary;
    });
    m.drive(io.far, far);
    m.drive(
      io.near,
      concat(...randomPart(m, 'near_part', 2 * seed + 1, concat(io.a, m.synchronise('crossed', far)))).parity(),
    );
  });
}

/** The levels at each edge of the main clock, which is when the other tool looks. */
function atMainEdges(changes) {
  const byMoment = new Map(
    changes.map(({ cycle, name, value }) => [`${Math.ceil(cycle)} ${name}`, { cycle: Math.ceil(cycle), name, value }]),
  );
  const levels = new Map();
  return [...byMoment.values()].filter(
    ({ cycle, name, value }) => cycle < CYCLES && levels.get(name) !== value && levels.set(name, value),
  );
}

test.skipIf(lacks('iverilog')).each(Array.from({ length: count }, (_, index) => first + index))(
  'the simulator and Icarus agree on random design %i with two clocks',
  (seed) => {
    const netlist = elaborate(twoClocks(seed), { clockHz: 1e6 });
    const dice = new Dice(seed);
    const changes = Array.from({ length: CYCLES }, (_, cycle) => ({
      cycle,
      name: 'a',
      value: BigInt(dice.integer(256)),
    }));
    const stimulus = {
      cycles: CYCLES,
      resets: [200, 201, 202, 203, 204, 205],
      changes: changes.filter(({ cycle }) => cycle % 100 < 60),
    };
    const expected = onIcarus(netlist, stimulus);
    expect(expected.filter(({ name }) => name === 'seen').length).toBeGreaterThan(10);
    for (const options of [
      {},
      { stepEveryCycle: true },
      { tool: { alwaysBusy: true } },
      { tool: { alwaysRefined: true } },
    ])
      expect(firstDifference(expected, atMainEdges(onSimulator(netlist, stimulus, options)))).toBeUndefined();
  },
);
