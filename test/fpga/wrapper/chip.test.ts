import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { BOARDS } from '../../../src/fpga/boards/index.js';
import { parseConfig } from '../../../src/fpga/config/config.js';
import { configure, design } from '../../../src/fpga/design/index.js';
import { VGA_PIXEL_HZ } from '../../../src/parts/vga-timing.js';
import { bit, input, module, output, outputRegister, unsigned } from '../../../src/language/hdl/index.js';
import { emitChip } from '../../../src/fpga/wrapper/chip.js';
import { lacks, runTool, scratchFolder } from '../../helpers/tools.js';

const ports = {
  dit_n: input(bit),
  faster_n: input(bit),
  key_out: outputRegister(bit),
  ptt_out: outputRegister(bit, 1),
  uart_tx: outputRegister(bit, 1),
  vga_hsync: output(bit),
  vga_green: output(bit),
  led: output(bit),
  segments: output(unsigned(7)),
};
/** Keys, and pulls its active-low PTT, as soon as it is out of reset. */
const top = module('probe', ports, (m, io) => {
  m.next(io.key_out, 1);
  m.next(io.ptt_out, 0);
  m.next(io.uart_tx, 0);
  m.drive(io.vga_hsync, m.synchronise('dit', io.dit_n));
  m.drive(io.vga_green, 1);
  m.drive(io.led, m.synchronise('faster', io.faster_n).not());
  m.drive(io.segments, 0b0000110);
});
const probe = (clockHz?) => design({ name: 'probe', top, clockHz, pins: { segments: { optional: true } } });
const chipOn = (board, { clockHz = undefined, pins = {} } = {}) => emitChip(configure(probe(clockHz), { board, pins }));

/** Stand-ins for the chip's own cells. The PLL passes its clock through, and locks after 50 µs. */
const PLL = (name, pin) => `
  module ${name} #(parameter FEEDBACK_PATH = 0, DIVR = 0, DIVF = 0, DIVQ = 0, FILTER_RANGE = 0)
    (input ${pin}, RESETB, BYPASS, output PLLOUTGLOBAL, output reg LOCK = 0);
    assign PLLOUTGLOBAL = ${pin};
    initial #50000 LOCK = 1;
  endmodule`;
const CELLS = `${PLL('SB_PLL40_PAD', 'PACKAGEPIN')} ${PLL('SB_PLL40_CORE', 'REFERENCECLK')}
  module SB_RGBA_DRV #(parameter CURRENT_MODE = 0, RGB0_CURRENT = 0, RGB1_CURRENT = 0, RGB2_CURRENT = 0)
    (input CURREN, RGBLEDEN, RGB0PWM, RGB1PWM, RGB2PWM, output RGB0, RGB1, RGB2);
    assign {RGB0, RGB1, RGB2} = ~({RGB0PWM, RGB1PWM, RGB2PWM} & {3{CURREN & RGBLEDEN}});
  endmodule`;

/** Runs the chip in Icarus for 200 µs from configuration. Gives each package pin's levels as [nanoseconds, level]. */
function levelsAtPins(chip, inputs) {
  const folder = scratchFolder();
  const pins = [...chip.pcf.matchAll(/^set_io (?:-pullup yes )?(\S+) (\w+)/gm)].slice(1);
  const isInput = (name) => chip.files[0].text.includes(`input wire ${name}`);
  const connections = pins
    .filter(([, name]) => isInput(name))
    .map(([, name, pin]) => `, .${name}(1'b${inputs[pin] ?? 1})`);
  const probes = pins.map(
    ([, name, pin]) =>
      `initial begin #1; forever begin $display("${pin} %0d %b", $time, chip.${name}); @(chip.${name}); end end`,
  );
  const bench = `\`timescale 1ns/1ps
    module bench; reg clk = 0; always #${5e8 / chip.clockHz} clk = ~clk;
      probe chip (.clk(clk)${connections.join('')}); ${probes.join('\n')} initial #200000 $finish(0);
    endmodule ${CELLS}\n${chip.verilog}`;
  writeFileSync(join(folder, 'bench.v'), bench);
  runTool('iverilog', ['-o', 'bench', 'bench.v'], { cwd: folder });
  const levels = {};
  for (const [, pin, time, level] of runTool('vvp', ['bench'], { cwd: folder }).matchAll(/^(\w+) (\d+) (.)$/gm)) {
    (levels[pin] ??= []).push([Number(time), level]);
  }
  return levels;
}
const pinOf = (chip, name) => new RegExp(`${name} (\\w+) #`).exec(chip.pcf)[1];
const finalLevels = (levels, pins) =>
  pins
    .split(' ')
    .map((pin) => levels[pin].at(-1)[1])
    .join('');

describe.skipIf(lacks('iverilog'))('at the pins', () => {
  const cases = BOARDS.flatMap(({ name }) => [
    [name, undefined],
    [name, VGA_PIXEL_HZ],
  ]);

  test.each(cases)(
    'on the %s at %s Hz nothing keys until 15 µs after the clock is steady, when block RAM reads true',
    (board, clockHz) => {
      const chip = chipOn(board, { clockHz });
      const levels = levelsAtPins(chip, {});
      const steady = chip.verilog.includes('SB_PLL40') ? 50_000 : 0;
      for (const [name, expected] of [
        ['key_out', ['0', '1']],
        ['ptt_out', ['1', '0']],
      ]) {
        const changes = levels[pinOf(chip, name)];
        expect(changes.map(([, level]) => level)).toEqual(expected);
        expect(changes[1][0] - steady).toBeGreaterThan(15_000);
        expect(changes[1][0] - steady).toBeLessThan(31_000);
      }
    },
  );

  test("the UPduino's flash stays deselected while the serial port uses its pins", () => {
    const levels = levelsAtPins(chipOn('upduino3'), {});
    expect([levels[16], levels[14].length, levels[17]]).toEqual([[[1, '1']], 2, undefined]);
  });

  test("the TinyFPGA BX's USB pull-up stays off", () => {
    expect(levelsAtPins(chipOn('tinyfpga-bx'), {}).A3).toEqual([[1, '0']]);
  });

  test('the Go Board shows green alone and the digit 1, and its button lights its LED', () => {
    const levels = levelsAtPins(chipOn('go-board'), { 53: 1 });
    expect(finalLevels(levels, '36 37 40 29 30 33 28 41 42')).toBe('000111000');
    expect(finalLevels(levels, '100 99 97 95 94 8 96')).toBe('1001111');
    expect(finalLevels(levels, '56')).toBe('1');
    expect(finalLevels(levelsAtPins(chipOn('go-board'), { 53: 0 }), '56')).toBe('0');
  });

  test.each([
    ['upduino3', '41', '3'],
    ['icesugar', '40', '2'],
  ])("the %s's red LED is pin %s, and sinks current through the LED driver", (board, red, button) => {
    const chip = chipOn(board);
    expect(chip.verilog).toContain(`.RGB${red - 39}(led)`);
    expect(finalLevels(levelsAtPins(chip, { [button]: 0 }), red)).toBe('0');
    expect(finalLevels(levelsAtPins(chip, { [button]: 1 }), red)).toBe('1');
  });
});

test('a clock on the PLL pad feeds the pad kind of PLL and nothing else', () => {
  const [{ text }] = chipOn('icebreaker', { clockHz: VGA_PIXEL_HZ }).files;
  expect(text).toContain('SB_PLL40_PAD');
  expect(text.match(/\.\w+\(clk\)/g)).toEqual(['.PACKAGEPIN(clk)']);
  expect(chipOn('upduino3', { clockHz: VGA_PIXEL_HZ }).verilog).toContain('SB_PLL40_CORE');
});

test.each(BOARDS)('on the $name every port has a pin, and every input that ends in _n is pulled up', (board) => {
  const { files, pcf } = chipOn(board);
  const declared = [...files[0].text.matchAll(/put wire (?:\[(\d+):0\] )?(\w+)/g)].flatMap(([, high, name]) =>
    high ? Array.from({ length: +high + 1 }, (_, index) => `${name}[${index}]`) : name,
  );
  expect([...pcf.matchAll(/^set_io (?:-pullup yes )?(\S+)/gm)].map(([, name]) => name)).toEqual(declared);
  expect(pcf).toContain('-pullup yes dit_n');
  expect(pcf).not.toMatch(/set_io faster_n/);
});

test('moving a pin changes one line of the constraints and no Verilog', () => {
  const [before, after] = [chipOn('icestick'), chipOn('icestick', { pins: { key_out: 'J1.10' } })];
  expect(after.verilog).toBe(before.verilog);
  expect(after.pcf.split('\n').filter((line) => !before.pcf.includes(line))).toEqual(['set_io key_out 119 # J1.10']);
});

test('an input that is left out is tied to its idle level', () => {
  expect(chipOn('icestick', { pins: { dit_n: null } }).files[0].text).toContain(".dit_n(1'b1)");
});

test.skipIf(lacks('iverilog'))("a user's names stay names, and cannot take the wrapper's", () => {
  const names = ['ready', 'core', 'wire', 'flash_cs_n', 'a\nset_io b 16', 'größe'];
  const awkward = module('power_on_reset', Object.fromEntries(names.map((name) => [name, output(bit)])), (m, io) => {
    for (const name of names) m.drive(io[name], 1);
  });
  const held = [{ name: 'flash_cs_n', pin: 16, level: 1, reason: 'Why\nset_io x 15' }];
  const { board } = parseConfig(JSON.stringify({ board: { extends: 'upduino3', name: 'mine', held } }), 'my.json');
  const chip = emitChip(configure(design({ name: 'module', top: awkward }), { board }));
  expect(chip.pcf.match(/^set_io \w+ \d+ # [^\n]*$/gm)).toHaveLength(names.length + 2);
  expect(chip.pcf.trimEnd().split('\n')).toHaveLength(names.length + 3);
  expect(chip.pcf).toContain('set_io ready ');
  const path = join(scratchFolder(), 'chip.v');
  writeFileSync(path, chip.verilog);
  expect(runTool('iverilog', ['-t', 'null', '-s', chip.top, path])).toBe('');
});
