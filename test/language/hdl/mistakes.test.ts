import { expect, test } from 'vitest';
import {
  bit,
  concat,
  constant,
  fixed,
  hz,
  input,
  mhz,
  module,
  ppm,
  quantise,
  range,
  signed,
  unsigned,
} from '../../../src/language/hdl/index.js';
import { faultIn, markersIn } from '../../helpers/design.js';

const at = markersIn(import.meta.url);
const PORTS = { a: input(unsigned(8)), s: input(signed(8)), f: input(fixed(2, 6)), go: input(bit) };
const idle = () => {};
const counter = module('counter', { enable: input(bit) }, idle);
const endless = () => module('endless', {}, (m) => m.instance('again', endless()));

test("JavaScript's + names the method to use, at the author's line", () => {
  const fault = faultIn(PORTS, (m, { a }) => m.wire('sum', a + 1)); // ← plus
  expect(fault).toBe(
    `${at('plus')}: JavaScript's operators do not work on a signal such as a. ` +
      'Use .add() for +, .sub() for -, .mul() for *, .lt() for <, .and() for & and .shiftLeft() for <<.',
  );
});

test.each([
  ["This is JavaScript's false, not a signal. In place of === and !", (m, { a }) => m.when(a === 3, idle)],
  ['256 does not fit r, which holds 0 to 255.', (m) => m.next(m.register('r', unsigned(8)), 256)],
  ['10 does not fit r, which holds 0 to 9.', (m) => m.register('r', range(10), 10)],
  ['-1 does not fit a, which holds 0 to 255.', (_, { a }) => a.eq(-1)],
  ['300 does not fit a, which holds 0 to 255.', (_, { a }) => a.lt(300)],
  ['256 does not fit a, which holds 0 to 255.', (_, { a }) => a.and(256)],
  ['0.1 has no exact binary form. Round it with quantise(0.1', (_, { f }) => f.mul(0.1)],
  ['0.125 falls between two steps of the constant', () => constant(0.125, fixed(2, 2))],
  ['2 does not fit fixed(2, 6), which holds -2 to 1.984375.', () => quantise(2, fixed(2, 6))],
  ['is too large to be exact as a number. Write it as a bigint', (_, { a }) => a.add(2 ** 60)],
  ['r has 2 fraction bits, but the value has 6. Drop them with', (m, { f }) => m.next(m.register('r', fixed(2, 2)), f)],
  ['A condition is one bit, but a is unsigned(8). Compare it', (m, { a }) => m.when(a, idle)],
  ['.and() joins values of one shape, not unsigned(8) and signed(8).', (_, { a, s }) => a.and(s)],
  ['A shift goes by a whole number of places from 0 up.', (_, { a, s }) => a.shiftLeft(s)],
  ['.extend(4) on a, which has 8 bits. Use .truncate().', (_, { a }) => a.extend(4)],
  ['.truncate(9) on a, which has 8 bits. Use .extend().', (_, { a }) => a.truncate(9)],
  ['.reinterpret() keeps all 8 bits, but the shape has 4.', (_, { a }) => a.reinterpret(signed(4))],
  ['concat() takes one or more signals. Give a number a width', (_, { a }) => concat(a, 0)],
  ['can be set.', (m) => m.next(m.register('r', unsigned(2)).not(), 1)],
  ['r is a register. Set it with m.next().', (m) => m.drive(m.register('r', bit), 1)],
  ['w is not a register. Set it with m.drive()', (m) => m.next(m.wire('w', bit), 1)],
  ['top uses the name a twice. Rename one.', (m) => m.register('a', bit)],
  ['Expected a shape here', (m) => m.register('r', 8)],
  ['What r starts with has to be a constant', (m, { go }) => m.register('r', bit, go)],
  ['state has no state bussy. Did you mean busy?', (m) => m.machine('state', ['idle', 'busy']).is('bussy')],
  ['state takes a state of state.', (m) => m.next(m.machine('state', ['idle', 'busy']), 1)],
  ['The match on state leaves out busy.', (m) => m.match(m.machine('state', ['idle', 'busy']), { idle })],
  ['The match on a has 3 twice.', (m, { a }) => m.match(a, [[[3, 3], idle]])],
  ['t has 2 entries, but its index runs from 0 to 255.', (m, { a }) => m.table('t', bit, a, [0, 1])],
  ['part has no port enabel. Did you mean enable?', (m) => m.instance('part', counter, { enabel: 1 })],
  ['Expected a module. This is a function: call it.', (m) => m.instance('part', () => counter)],
  [
    'The body of late is async.',
    (m) =>
      m.instance(
        'part',
        module('late', {}, async () => {}),
      ),
  ],
  ['A time needs a unit, such as ms(20)', (m) => m.tick('t', 1000)],
  ['The tick t at 2000000 Hz is faster than the 1000000 Hz clock.', (m) => m.tick('t', mhz(2))],
  ['cannot be made from 1000000 Hz within 0 ppm.', (m) => m.tick('t', hz(0.7), { tolerance: ppm(0) })],
  ['log has 2 words, but is given 3.', (m) => m.ram('log', bit, 2, { contents: [0, 1, 0] })],
  ['2 does not fit word 1 of codes', (m) => m.rom('codes', bit, [0, 2])],
  ['m.synchronise() takes a pin as it is.', (m, { go }) => m.synchronise('held', go.not())],
  ['A width of 1000000000 bits is not possible. Use a whole number from 1 to 4096.', () => unsigned(1e9)],
  ['A width of 0 bits is not possible.', () => signed(0)],
  ['A left shift loses no bit', (_, { a }) => a.shiftLeft(a.repeat(4))],
  ['log has 8000000000 bits, and the limit is 4194304.', (m) => m.ram('log', unsigned(8), 1e9)],
  ['endless is nested over 64 deep. Give its recursion an end.', (m) => m.instance('part', endless())],
])('refuses with: %s', (message, body) => {
  const fault = faultIn(PORTS, body);
  expect(fault).toContain(message);
  expect(fault).toMatch(/^mistakes\.test\.ts:\d+: /);
});

test('a loop that never ends runs into a limit', () => {
  const names = faultIn({}, (m) => {
    for (let index = 0; ; index++) m.register(`r${index}`, bit);
  });
  const depth = faultIn(PORTS, (_, { go }) => {
    for (let chain = go; ;) chain = chain.xor(go);
  });
  expect(names).toContain('The design has over 200000 signals.');
  expect(depth).toContain('This expression is over 1000 operators deep.');
});

test('a second write port names the first', () => {
  const fault = faultIn({}, (m) => {
    const log = m.ram('log', bit, 2);
    log.write(0, 0); // ← first
    log.write(1, 1); // ← second
  });
  expect(fault).toBe(
    `${at('second')}: log has one write port, and ${at('first')} uses it. ` +
      'Choose the address and the data with select(), and write once.',
  );
});
