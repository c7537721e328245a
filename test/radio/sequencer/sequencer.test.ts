import { describe, expect, test } from 'vitest';
import { Random } from '../../../sim/random.js';
import { bandProgram } from '../../../src/radio/band/program/main.js';
import { configure } from '../../../src/fpga/design/index.js';
import { CompactProgram } from '../../../src/radio/sequencer/compact/program.js';
import { compactSequencer } from '../../../src/radio/sequencer/compact/sequencer.js';
import { WordAssembler } from '../../../src/radio/sequencer/word-assembler.js';
import { station } from '../../../src/radio/station/design.js';
import { stationProgram } from '../../../src/radio/station/program/main.js';
import { stationOptions } from '../../../src/radio/station/settings.js';
import { Label } from '../../../src/radio/sequencer/assembler.js';
import { all, any, not, read } from '../../../src/radio/sequencer/expression.js';
import { ARGUMENT, Program } from '../../../src/radio/sequencer/program.js';
import { sequencer } from '../../../src/radio/sequencer/sequencer.js';
import { cycles } from '../../../src/language/hdl/index.js';
import { rising, simulate } from '../../../src/language/simulator/index.js';

const END = 15;

const WORDS = { program: () => new Program(new WordAssembler()), machine: sequencer };
const COMPACT = { program: () => new CompactProgram(), machine: compactSequencer };

/** What a program writes to its ports. `write` declares its routines, and gives its main part. */
function outputOf({ program, machine }, write, input = 0) {
  const p = program();
  const main = write(p);
  const image = p.finish(() => {
    main();
    p.loop(() => p.write(END));
  });
  const sim = simulate(machine(image), { clockHz: 12e6 });
  const { port, writing, write_data, write_ready, read_data } = sim.io;
  read_data.set(input);
  const written = [];
  for (sim.run(rising(writing)); port.get() !== END; sim.run(rising(writing))) {
    // Its value has to hold while the port keeps it waiting.
    sim.run(cycles(written.length % 4));
    written.push(write_data.get());
    write_ready.set(1);
    sim.run(cycles(1));
    write_ready.set(0);
  }
  return written;
}

test('routines, loops, bytes and ports work together', () => {
  const written = outputOf(
    COMPACT,
    (p) => {
      const [left, pointer, buffer] = [p.variable(), p.variable(p.text('AZ')), p.buffer(2)];
      const doubled = p.routine(() => {
        p.set(left, ARGUMENT);
        p.when(left.eq('Z'), () => p.return(40_000));
        return left.add(left);
      });
      return () => {
        p.while(pointer.byte().ne(0), () => {
          p.write(1, doubled.result(pointer.byte()));
          p.increment(pointer);
        });
        p.set(pointer, buffer);
        p.setWord(pointer, 0x5678);
        p.increment(pointer);
        p.setByte(pointer, read(2).halved());
        p.write(1, pointer.byte());
        p.write(1, pointer.word());
      };
    },
    0x1234,
  );
  expect(written).toEqual([130, 40_000, 0x1a, 0x1a78]);
});

test.each([1, 2, 3, 4, 5, 6])('random statements give what JavaScript gives (seed %d)', (seed) => {
  const random = new Random(seed);
  const constant = () => random.pick([0, 1, 2, 2047, 2048, 4000, random.integer(4096)]);
  const values = [constant(), constant(), constant()];
  const expected = [];
  const written = outputOf(seed % 2 ? WORDS : COMPACT, (p) => {
    const variables = values.map((value) => p.variable(value));
    const operand = () => {
      const [at, number] = [random.integer(5), constant()];
      return at < 3 ? [variables[at], values[at]] : [number, number];
    };
    const condition = (depth) => {
      const [at, [other, value]] = [random.integer(3), operand()];
      if (depth === 0) {
        const name = random.pick(['eq', 'ne', 'lt', 'ge']);
        const truths = {
          eq: values[at] === value,
          ne: values[at] !== value,
          lt: values[at] < value,
          ge: values[at] >= value,
        };
        return [variables[at][name](other), truths[name]];
      }
      const [[a, isA], [b, isB]] = [condition(depth - 1), condition(0)];
      return random.pick([
        [all(a, b), isA && isB],
        [any(b, a), isA || isB],
        [not(a), !isA],
      ]);
    };
    return () => {
      for (let count = 0; count < 35; count++) {
        const [asked, truth] = condition(random.integer(3));
        const [to, from, [other, value]] = [random.integer(3), random.integer(3), operand()];
        const name = random.pick(['add', 'sub', 'and']);
        const result = { add: values[from] + value, sub: values[from] - value, and: values[from] & value }[name];
        p.when(asked, () => p.set(variables[to], variables[from][name](other).and(4095)));
        if (truth) values[to] = result & 4095;
        p.write(0, variables[to]);
        expected.push(values[to]);
      }
    };
  });
  expect(written).toEqual(expected);
});

describe('a random program of routines that share variables and leave early', () => {
  /** Each statement is added to the program, and gives the same as a function on an array of values. */
  function statement(p, random, variables, routines, depth) {
    const near = () => (random.integer(4) ? random.integer(4) + 3 * routines.length : random.integer(variables.length));
    const [a, b, number] = [near(), near(), random.pick([1, 1, 2, 300, random.integer(4096)])];
    const kind = random.integer(depth > 1 ? 6 : 9);
    if (kind === 0) return (p.set(variables[a], number), (values) => void (values[a] = number));
    if (kind < 3) {
      const from = kind === 1 ? a : b;
      p.set(variables[a], variables[from].add(number));
      return (values) => void (values[a] = (values[from] + number) & 0xffff);
    }
    if (kind < 5 || (kind === 5 && routines.length === 0))
      return (p.write(0, variables[a]), (values, written) => void written.push(values[a]));
    if (kind === 5) {
      const { call, run } = random.pick(routines);
      return (call(), (...state) => void run(...state));
    }
    let inner;
    p.when(variables[a].has(2), () => {
      inner = kind === 6 ? (p.return(), () => true) : block(p, random, variables, routines, depth + 1);
    });
    return (values, written) => Boolean(values[a] & 2) && inner(values, written);
  }
  function block(p, random, variables, routines, depth) {
    const steps = Array.from({ length: depth ? 3 : 14 }, () => statement(p, random, variables, routines, depth));
    return (...state) => steps.some((step) => step(...state));
  }

  test.each([1, 2, 3, 4, 5, 6, 7, 8])('writes what JavaScript does, for all the packing (seed %d)', (seed) => {
    const [random, routines, expected] = [new Random(seed), [], []];
    const written = outputOf(COMPACT, (p) => {
      const variables = Array.from({ length: 40 }, () => p.variable());
      for (let count = 0; count < 12; count++) {
        let run;
        const call = p.routine(() => void (run = block(p, random, variables, routines, 0)));
        routines.push({ call, run });
      }
      return () => [...routines, ...routines].forEach(({ call }) => call());
    });
    const values = Array(40).fill(0);
    for (const { run } of [...routines, ...routines]) run(values, expected);
    expect(expected.length).toBeGreaterThan(50);
    expect(written).toEqual(expected);
  });
});

test('a program that is too long, or jumps to nowhere, is refused', () => {
  const [long, lost] = [WORDS.program(), WORDS.program()];
  expect(() => long.finish(() => Array.from({ length: 1025 }, () => long.write(0, 1)))).toThrow(
    'The program has 2050 words, and there is room for 2048.',
  );
  expect(() => lost.finish(() => lost.goTo(new Label()))).toThrow('a label that it never places');
});

test.each([
  ['icebreaker', 'terminal', 12],
  ['icebreaker', 'winkeyer', 15],
  ['tinyfpga-bx', 'terminal', 11],
  ['tinyfpga-bx', 'winkeyer', 15],
])("on %s with host=%s, the controller's program fits the %d block RAMs that are left", (board, host, blocks) => {
  const messages = Object.fromEntries([1, 2, 3, 4].map((number) => [`message${number}`, 'X'.repeat(120)]));
  for (const settings of [{ mark: 3200, space: 500, swap: true, ...messages }, { video: false }]) {
    const configured = configure(station, { board, settings: { host, ...settings } });
    const { rom } = stationProgram(stationOptions(configured.settings, configured.board), configured.clockHz);
    expect(rom.length).toBeLessThanOrEqual(blocks * 512);
  }
});

test("the band receiver's program fits five block RAMs", () => {
  expect(bandProgram({ hasWaterfall: true }).words.length).toBeLessThanOrEqual(1280);
});
