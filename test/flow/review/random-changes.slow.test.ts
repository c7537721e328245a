import { expect, test } from 'vitest';
import { bit, input, module, output, select, unsigned } from '../../../src/language/hdl/index.js';
import { simulate } from '../../../src/language/simulator/index.js';
import { cycles } from '../../../src/language/hdl/units.js';
import { Dice } from '../../helpers/random-values.js';
import { proofOf } from './fixtures.js';

const WORD = unsigned(3);
const OPERATORS = ['add', 'sub', 'and', 'or', 'xor', 'min', 'max'];
const PROMISES = ['old', 'unspecified'];

/** A circuit as a list of steps. Each takes two earlier values, and may stand in a module of its own. */
function randomSteps(dice) {
  return dice.times(2, 5, (index) => ({
    name: `step${index}`,
    kind: dice.pick(['logic', 'register', 'ram', 'ram']),
    operator: dice.pick(OPERATORS),
    operands: [index + 1, dice.integer(index + 2)],
    promise: dice.pick(PROMISES),
    initial: dice.integer(8),
    isModule: dice.chance(40),
  }));
}

const CHANGES = [
  (step) => ({ name: `${step.name}_renamed` }),
  (step) => ({ isModule: !step.isModule }),
  (step) => ({ isModule: !step.isModule, promise: 'unspecified' }),
  (step) => ({ promise: PROMISES.find((promise) => promise !== step.promise) }),
  (step) => ({ operands: step.operands.toReversed() }),
  (_, dice) => ({ operator: dice.pick(OPERATORS) }),
  (_, dice) => ({ initial: dice.integer(8) }),
];

/** With `noise`, the RAM gives that word when it reads the word that it writes, as the chip may. */
function build(m, { name, kind, operator, promise, initial }, [one, other], noise) {
  const value = one[operator](other).wrap(WORD);
  if (kind === 'logic') return m.wire(name, value);
  if (kind === 'register') return m.delay(name, value, { initial });
  const ram = m.ram(name, WORD, 2, { readDuringWrite: noise ? 'old' : promise });
  ram.write(one.bit(0), value, { enable: one.bit(1) });
  const word = ram.read(`${name}_word`, other.bit(0));
  if (!noise) return word;
  const collided = m.delay(`${name}_collided`, one.bit(1).and(one.bit(0).eq(other.bit(0))));
  return select(collided, noise, word);
}

function circuitOf(steps, isNoisy = () => false) {
  const ports = { a: input(WORD), b: input(WORD), noise: input(WORD), y: output(WORD), any: output(bit) };
  return module('circuit', ports, (m, io) => {
    const values = [io.a, io.b];
    for (const [index, step] of steps.entries()) {
      const [one, other] = step.operands.map((at) => values[at]);
      const make = (builder, from) => build(builder, step, [from.one, from.other], isNoisy(index) && from.noise);
      const inner = { one: input(WORD), other: input(WORD), noise: input(WORD), result: output(WORD) };
      const child = module(`part${index}`, inner, (builder, own) => builder.drive(own.result, make(builder, own)));
      const from = { one, other, noise: io.noise };
      values.push(step.isModule ? m.instance(step.name, child, from).result : make(m, from));
    }
    m.drive(io.y, values.at(-1));
    m.drive(io.any, values.at(-2).any());
  });
}

function outputsOf(circuit, seed) {
  const dice = new Dice(seed);
  const sim = simulate(circuit, { clockHz: 1e6, tool: { unchecked: true } });
  return Array.from({ length: 2000 }, () => {
    for (const name of ['a', 'b', 'noise']) sim.io[name].set(dice.integer(8));
    const outputs = [sim.io.y.get(), sim.io.any.get()];
    sim.run(cycles(1));
    return outputs;
  }).join();
}

test('no proof that a random change is harmless is contradicted by simulation', async () => {
  const seen = { equivalent: 0, contradicted: [], different: 0, missed: [] };
  for (let seed = 0; seed < Number(process.env.MARKSPACE_RANDOM_CHANGES ?? 40); seed++) {
    const dice = new Dice(seed);
    const before = randomSteps(dice);
    const at = dice.integer(before.length);
    const after = before.with(at, { ...before[at], ...CHANGES[seed % CHANGES.length](before[at], dice) });
    // The new circuit may do whatever the old one might. So the old one is noisy only where both are.
    const isLoose = (steps, index) => steps[index].promise === 'unspecified';
    const old = outputsOf(
      circuitOf(before, (index) => isLoose(before, index) && isLoose(after, index)),
      seed,
    );
    const differs =
      old !==
      outputsOf(
        circuitOf(after, (index) => isLoose(after, index)),
        seed,
      );
    const { isHarmless } = await proofOf(circuitOf(before), circuitOf(after), { seconds: 20 });
    seen.equivalent += Number(isHarmless);
    seen.different += Number(differs);
    if (isHarmless && differs) seen.contradicted.push(seed);
    if (!isHarmless && seed % CHANGES.length === 0) seen.missed.push(seed);
  }
  expect(seen).toMatchObject({ contradicted: [], missed: [] });
  expect(Math.min(seen.equivalent, seen.different)).toBeGreaterThanOrEqual(5);
});
