import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ALL_BOARDS } from '../src/fpga/boards/index.js';
import { markspace, ROOT, scratchFolder } from './helpers/tools.js';

const example = (name) => join(ROOT, 'examples', `${name}.ts`);

function reportOf(design, ...args) {
  const out = scratchFolder();
  const { status, stderr } = markspace(['build', design, '--out', out, ...args]);
  expect(status, stderr).toBe(0);
  return JSON.parse(readFileSync(join(out, 'report.json'), 'utf8'));
}

function written(text) {
  const path = join(scratchFolder(), 'design.ts');
  writeFileSync(
    path,
    `import { bit, clock, concat, ddrInput, ddrOutput, design, hz, input, khz, mhz, module, openDrain, output, outputRegister, signed, triState, unsigned, us } from 'markspace';\n${text}`,
  );
  return path;
}

test.each([
  ['i2c-sensor', /21\.5 °C[^]*25\.5[^]*-4\.25/, {}],
  ['audio-crossing', /200 of 200 samples/, { otherClocks: { i2s: { requiredMHz: expect.closeTo(2.82, 1) } } }],
  ['frame-buffer', /307200 of 307200/, { spram: { used: 2 } }],
  ['fir-filter', /comes out at 100[^]*comes out at 0/, { dsp: { used: expect.toSatisfy((count) => count > 0) } }],
  ['flash-reader', /Greetings from flash/, {}],
  // The published check value of CRC-32.
  ['verilog-core', /cbf43926, and the LED is on/, {}],
])('%s simulates, builds, and is the same after synthesis', (name, printed, report) => {
  expect(markspace(['sim', example(name)])).toMatchObject({ status: 0, stdout: expect.stringMatching(printed) });
  expect(reportOf(example(name))).toMatchObject(report);
  expect(markspace(['verify', example(name)])).toMatchObject({ status: 0 });
});

test.each(['multi-cycle', 'pipelined'])('the %s processor counts the 303 primes below 2000', (processor) => {
  expect(markspace(['sim', example('riscv'), '--set', `processor=${processor}`]).stdout).toContain(
    'There are 303 primes',
  );
});

test('the processor builds', () => {
  expect(reportOf(example('riscv')).ram.used).toBeGreaterThan(0);
});

test('the arbiter is proved, and has its Verilog without a board', () => {
  const cwd = scratchFolder();
  const { status, stdout } = markspace(['prove', example('arbiter')], { cwd });
  expect([status, stdout.match(/^\w+: \w+/gm)]).toEqual([
    0,
    ['one_at_a_time: proved', 'nobody_waits_twice: proved', 'second_is_served: proved'],
  ]);
  expect(['emit', 'diff'].map((command) => markspace([command, example('arbiter')], { cwd }).status)).toEqual([0, 0]);
});

const BLINKER = `export default design({ name: 'blink', top: module('blinker', { led: outputRegister(bit) }, (m, io) => {
  m.when(m.tick('toggle', hz(2)), () => m.next(io.led, io.led.not()));
}) });`;

test.each(ALL_BOARDS.map(({ name }) => name))('a blinker builds on the %s', (board) => {
  expect(reportOf(written(BLINKER), '--board', board).cells.used).toBeGreaterThan(20);
});

test('a multiply-add takes a multiplier where there is one, and logic elsewhere', () => {
  const path =
    written(`export default design({ name: 'mac', top: module('mac', { a: input(bit), y: output(bit) }, (m, io) => {
    const [words, sum] = [m.register('words', unsigned(32)), m.register('sum', signed(32))];
    m.next(words, concat(words.low(31), m.synchronise('held', io.a)));
    m.next(sum, words.low(16).asSigned().mul(words.high(16).asSigned()).add(sum).wrap(sum.shape));
    m.drive(io.y, sum.high(1));
  }) });`);
  const [withBlock, without] = ['icebreaker', 'tinyfpga-bx'].map((board) => reportOf(path, '--board', board));
  expect([withBlock.dsp.used, withBlock.cells.used <= 200, without.dsp.used]).toEqual([1, true, 0]);
});

test('a RAM of 76,800 bits takes the 19 blocks that hold it', () => {
  const path =
    written(`export default design({ name: 'deep', top: module('deep', { a: input(bit), y: output(bit) }, (m, io) => {
    const ram = m.ram('ram', bit, 76_800, { readDuringWrite: 'unspecified' });
    const at = m.register('at', ram.address);
    m.next(at, at.add(1).wrap(ram.address));
    ram.write(at, m.synchronise('held', io.a));
    m.drive(io.y, ram.read('word', m.delay('before', at)));
  }) });`);
  expect(reportOf(path).ram.used).toBe(19);
});

test('clocks from the PLL and both oscillators, and every kind of pin, build and are the same after synthesis', () => {
  const path =
    written(`const clocks = [clock('video', mhz(36), { from: 'pll' }), clock('quick', mhz(24), { from: 'oscillator' }), clock('slow', khz(10), { from: 'oscillator' })];
  const ports = { bus: triState(unsigned(2)), wire: openDrain(), both: ddrInput(), twice: ddrOutput(), pair: input(bit, { lvds: true }), late: output(bit, { registered: true }), lamps: output(unsigned(3)) };
  export default design({ name: 'pins', pins: { pair: { at: 'PMOD1A.1' } }, top: module('pins', ports, (m, io) => {
    const toggles = clocks.map((each) => m.clockedBy(each, () => { const bit1 = m.register(each.name + '_toggle', bit); m.next(bit1, bit1.not()); return bit1; }));
    const count = m.register('count', unsigned(4));
    m.next(count, count.increment());
    m.drive(io.lamps, concat(...toggles));
    m.drive(io.bus.out, count.low(2));
    m.drive(io.bus.enable, count.high(1));
    m.drive(io.wire.pull_low, m.synchronise('bus_level', io.bus.in).parity());
    m.drive(io.twice.rising, io.both.falling.xor(count.bit(0)));
    m.drive(io.twice.falling, io.both.rising);
    m.drive(io.late, m.synchronise('pair_level', io.pair).xor(m.synchronise('wire_level', io.wire.in)));
  }), *testbench(sim) { for (const level of [1, 0, 1]) { sim.io.pair.set(level); sim.io.both_rising.set(level); yield us(100); } } });`);
  expect(Object.keys(reportOf(path).otherClocks)).toEqual(['video', 'quick', 'slow']);
  expect(markspace(['verify', path])).toMatchObject({ status: 0 });
  expect(markspace(['build', path, '--board', 'icestick']).stderr).toMatch(/^markspace: design\.ts:2: .*oscillator/);
});
