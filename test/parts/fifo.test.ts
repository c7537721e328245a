import { expect, test } from 'vitest';
import { Random } from '../../sim/random.js';
import { cycles, unsigned } from '../../src/language/hdl/index.js';
import { fifo } from '../../src/parts/fifo.js';
import { simulate } from '../../src/language/simulator/index.js';

const queueOf = (depth) => simulate(fifo(unsigned(8), depth), { clockHz: 12e6 });

test.each([2, 4, 16])('a FIFO of %d words does what a list does, under random writes, reads and clears', (depth) => {
  const sim = queueOf(depth);
  const { write, read, clear, level } = sim.io;
  const random = new Random(depth);
  const list = [];
  const [actual, expected] = [[], []];
  for (let cycle = 0; cycle < 4000; cycle++) {
    const writePercent = cycle % 400 < 200 ? 80 : 20;
    write.valid.set(random.integer(100) < writePercent);
    write.data.set(random.integer(256));
    read.ready.set(random.integer(100) >= writePercent);
    clear.set(random.integer(150) === 0);

    const hasRoom = list.length < depth;
    actual.push([level.get(), write.ready.get(), read.valid.get() && read.data.get()]);
    expected.push([list.length, Number(hasRoom), read.valid.get() && list[0]]);
    if (read.valid.get() && read.ready.get()) list.shift();
    if (write.valid.get() && hasRoom) list.push(write.data.get());
    if (clear.get()) list.length = 0;
    sim.run(cycles(1));
  }
  expect(actual).toEqual(expected);
  expect(new Set(actual.map(([held]) => held)).size).toBe(depth + 1);
});

test('a word leaves two cycles after it came, and one passes in each cycle', () => {
  const sim = queueOf(4);
  const { write, read } = sim.io;
  read.ready.set(1);
  const out = Array.from({ length: 10 }, (_, cycle) => {
    write.valid.set(cycle < 7);
    write.data.set(cycle + 1);
    const word = read.valid.get() ? read.data.get() : '-';
    sim.run(cycles(1));
    return word;
  });
  expect(out.join('')).toBe('--1234567-');
});

test.each([0, 1, 3, 100])('a depth of %d is refused', (depth) => {
  expect(() => fifo(unsigned(8), depth)).toThrow(
    `A FIFO cannot be ${depth} words deep. Use a power of two, from 2 up.`,
  );
});
