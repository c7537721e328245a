import { expect, test } from 'vitest';
import { bit, input, module, output, signed, unsigned } from '../../../src/language/hdl/index.js';
import { divider } from '../../../src/parts/divider.js';
import { dividerWith, reviewOf, romOf, SQUARES } from './fixtures.js';

const summaryOf = async (...sides) =>
  (await reviewOf(...sides)).summary
    .split('\n')
    .slice(1)
    .map((line) => line.slice(2));

function constantRegister(m, name, shape, initial = 0) {
  const register = m.register(name, shape, initial);
  m.next(register, 0);
  return register;
}

test('names the ports and registers that came, went or changed, and no others', async () => {
  const before = module('part', { level: output(unsigned(4)), spare: output(bit), steady: output(bit) }, (m, io) => {
    m.drive(io.level, constantRegister(m, 'count', unsigned(4)));
    m.drive(io.spare, constantRegister(m, 'gone', bit));
    m.drive(io.steady, constantRegister(m, 'kept', bit, 1));
  });
  const after = module('part', { level: output(signed(5)), busy: output(bit), steady: output(bit) }, (m, io) => {
    m.drive(io.level, constantRegister(m, 'count', signed(5), -3));
    m.drive(io.busy, constantRegister(m, 'fresh', bit));
    m.drive(io.steady, constantRegister(m, 'kept', bit, 1));
  });
  expect((await summaryOf(before, after)).slice(0, 8)).toEqual([
    'module part: changed',
    '  port level: now output, signed, 5 bits; was output, 4 bits',
    '  port busy: added (output, 1 bit)',
    '  register count: now signed, 5 bits, starts at -3; was 4 bits, starts at 0',
    '  register fresh: added (1 bit, starts at 0)',
    '  port spare: removed (output, 1 bit)',
    '  register gone: removed (1 bit, starts at 0)',
    'module top: changed',
  ]);
});

test('follows changed logic to the ports and registers that it feeds', async () => {
  expect(await summaryOf(dividerWith(10), dividerWith(11))).toEqual([
    'module divider: changed',
    '  port carry: logic changed',
    '  register count: logic changed',
  ]);
});

test('lists changed ROM words, and counts them when there are many', async () => {
  expect(await summaryOf(romOf(SQUARES), romOf(SQUARES.with(12, 0x91)))).toEqual([
    'module lookup: changed',
    '  ROM words: word 12 is 0x91, was 0x90',
  ]);
  const many = await summaryOf(romOf(SQUARES), romOf(SQUARES.map((word, at) => (at < 100 ? word + 1 : word))));
  expect(many.slice(-2)).toEqual(['  ROM words: word 7 is 0x32, was 0x31', '  ROM words: 100 words changed in all']);
});

test('pairs a module with the one whose place it took', async () => {
  expect(await summaryOf(divider(6), divider(7))).toEqual(
    expect.arrayContaining([
      'module divide_by_7 (was divide_by_6): changed',
      '  instance part: now of divide_by_7; was of divide_by_6',
    ]),
  );
});

test('says so when only a name changed, and names changed constraints', async () => {
  const inverter = (name) =>
    module('part', { a: input(bit), y: output(bit) }, (m, io) => m.drive(io.y, m.wire(name, io.a.not())));
  expect(await summaryOf(inverter('low'), inverter('off'), { pins: { led: 'LEDG' } })).toEqual([
    'module part: changed',
    '  no logic changed: only names, order, comments or form',
    'constraints/sample-icebreaker.pcf: changed',
  ]);
});
