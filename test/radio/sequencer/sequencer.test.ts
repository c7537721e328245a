import { expect, test } from 'vitest';
import { Random } from '../../../sim/random.js';
import { bandProgram } from '../../../src/radio/band/program/main.js';
import { stationProgram } from '../../../src/radio/station/program/main.js';
import { Label } from '../../../src/radio/sequencer/assembler.js';
import { all, any, not, read } from '../../../src/radio/sequencer/expression.js';
import { ARGUMENT, Program } from '../../../src/radio/sequencer/program.js';
import { sequencer } from '../../../src/radio/sequencer/sequencer.js';
import { cycles } from '../../../src/language/hdl/index.js';
import { rising, simulate } from '../../../src/language/simulator/index.js';

const END = 15;

/** What a program writes to its ports. `write` declares its routines, and gives its main part. */
function outputOf(write, input = 0) {
  const p = new Program();
  const main = write(p);
  const image = p.finish(() => {
    main();
    p.loop(() => p.write(END));
  });
  const sim = simulate(sequencer(image), { clockHz: 12e6 });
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
  const written = outputOf((p) => {
    const [left, pointer] = [p.variable(), p.variable(p.text('AZ'))];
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
      p.setByte(pointer, read(2).halved());
      p.write(1, pointer.byte());
    };
  }, 0x1234);
  expect(written).toEqual([130, 40_000, 0x1a]);
});

test.each([1, 2, 3, 4, 5])('random statements give what JavaScript gives (seed %d)', (seed) => {
  const random = new Random(seed);
  const constant = () => random.pick([0, 1, 2, 2047, 2048, 4000, random.integer(4096)]);
  const values = [constant(), constant(), constant()];
  const expected = [];
  const written = outputOf((p) => {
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

test('a program that is too long, or jumps to nowhere, is refused', () => {
  const [long, lost] = [new Program(), new Program()];
  expect(() => long.finish(() => Array.from({ length: 1024 }, () => long.write(0, 1)))).toThrow(
    'The program has 2049 words, and there is room for 2048.',
  );
  expect(() => lost.finish(() => lost.goTo(new Label()))).toThrow('a label that it never places');
});

test("the station's programs fit five block RAMs each, with the settings that make them longest", () => {
  const tones = { baud: 149.99, markHz: 3200, spaceHz: 500, toneHz: 3199, wpm: 400, hasBand: true };
  const messages = Array(4).fill('X'.repeat(120));
  const { words } = stationProgram({ mode: 'cw', ...tones, reverse: true, uos: false, squelch: true, messages });
  expect(words.length).toBeLessThanOrEqual(1280);
  expect(bandProgram({ hasWaterfall: true }).words.length).toBeLessThanOrEqual(1280);
});
