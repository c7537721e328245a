import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { chipOf, PACKAGINGS } from '../../../src/fpga/boards/chips.js';
import { BOARDS, findBoard } from '../../../src/fpga/boards/index.js';
import { findSite } from '../../../src/fpga/boards/site.js';
import { lacks } from '../../helpers/tools.js';

const CHIP_DATABASE = '/usr/share/fpga-icestorm/chipdb';
const pinsAt = (board, positions) => [positions].flat().map((position) => findSite(board, position).pin);

describe.each(BOARDS)('$name', (board) => {
  const tables = [...Object.entries(board.wiring), ...Object.entries(board.secondChoices)];
  const inputs = /_(n|in|rx|data|clock)$/;

  test('names only pins of its package', () => {
    const parts = [board.clock, ...board.leds, ...board.buttons, ...board.parts, ...board.held].map(({ pin }) => pin);
    const positions = [...tables.flatMap(([, at]) => at), ...board.spareInputs, ...board.spareOutputs];
    const named = [...parts, ...Object.keys(board.reserved), ...pinsAt(board, positions)];
    expect(named.filter((pin) => !chipOf(board).pins.has(pin))).toEqual([]);
  });

  test('gives each keying output a pin that no other signal can get', () => {
    for (const name of ['key_out', 'ptt_out', 'fsk_out'].filter((keying) => board.wiring[keying])) {
      const others = [
        ...tables.filter(([other]) => other !== name).flatMap(([, at]) => at),
        ...board.spareInputs,
        ...board.spareOutputs,
      ];
      expect(pinsAt(board, others)).not.toContain(pinsAt(board, board.wiring[name])[0]);
    }
  });

  test('shares the pins of inputs that key only with the message buttons', () => {
    for (const name of ['dit_n', 'dah_n', 'straight_n', 'start_n'].filter((keying) => board.wiring[keying])) {
      const others = [
        ...tables.filter(([other]) => other !== name && !other.startsWith('message')).flatMap(([, at]) => at),
        ...board.spareInputs,
        ...board.spareOutputs,
      ];
      expect(pinsAt(board, others)).not.toContain(pinsAt(board, board.wiring[name])[0]);
    }
  });

  test('drives no pin on which another design has a switch', () => {
    const switches = [...tables.filter(([name]) => name.endsWith('_n')).flatMap(([, at]) => at), ...board.spareInputs];
    const outputs = [...tables.filter(([name]) => !inputs.test(name)).flatMap(([, at]) => at), ...board.spareOutputs];
    // A switch whose pin is also on a connector is broken off or unjumpered to use that connector.
    const isDetachable = (position) =>
      findSite(board, position).part && findSite(board, findSite(board, position).pin).connector;
    const contacts = pinsAt(
      board,
      switches.filter((position) => !isDetachable(position)),
    );
    expect(pinsAt(board, outputs).filter((pin) => contacts.includes(pin))).toEqual([]);
  });

  test("has the keyer's contacts on pins that are active low", () => {
    for (const name of ['dit_n', 'dah_n', 'start_n', 'prog_n', 'stop_n']) {
      expect(findSite(board, board.wiring[name]).part?.active ?? 'low').toBe('low');
    }
    expect(findSite(board, board.wiring.key_out).connector).toBeDefined();
  });

  test('has the Pmod I2S2 and the Pmod PS/2 in the order of their pins', () => {
    const offsets = (table, names) => {
      const places = names.map((name) => table[name].split('.'));
      return places.map(([connector, number]) => (connector === places[0][0] ? number - places[0][1] : NaN));
    };
    const rows = [
      [
        ['i2s_mclk', 'i2s_lrck', 'i2s_sclk', 'i2s_data'],
        [0, 1, 2, 3],
      ],
      [
        ['ps2_data', 'ps2_clock'],
        [0, 2],
      ],
    ];
    for (const table of [board.wiring, board.secondChoices]) {
      for (const [names, expected] of rows.filter(([[first]]) => table[first])) {
        expect(offsets(table, names)).toEqual(expected);
        expect(table[names[0]]).not.toMatch(/^PMOD\w*\.(?![17]$)/);
      }
    }
  });
});

test('the iCEBreaker has plug J2 of a Pmod VGA on PMOD1B', () => {
  const board = findBoard('icebreaker');
  const { vga_green, vga_hsync, vga_vsync } = board.wiring;
  expect(pinsAt(board, [...vga_green, vga_hsync, vga_vsync])).toEqual(['43', '38', '34', '31', '42', '36']);
});

test('a board is found in any spelling, and an unknown one gets the nearest', () => {
  expect(findBoard('TinyFPGA_BX').name).toBe('tinyfpga-bx');
  expect(() => findBoard('icestik')).toThrow('Unknown board "icestik". Did you mean icestick?');
});

test.skipIf(lacks('icebox_vlog') || !existsSync(CHIP_DATABASE))("each package has IceStorm's pins and PLL pad", () => {
  const dies = Object.fromEntries(
    ['1k', '5k', '8k'].map((die) => [die, readFileSync(`${CHIP_DATABASE}/chipdb-${die}.txt`, 'latin1')]),
  );
  for (const { devices, package: name } of PACKAGINGS) {
    const database = dies[{ 1: '1k', 3: '5k', 4: '8k', 5: '5k', 8: '8k' }[devices[0][2]]];
    const section = devices[0].endsWith('4k') ? `${name}:4k` : name;
    const rows = new RegExp(`\\.pins ${section}\\n((?:\\S.*\\n)+)`).exec(database)[1].trim().split('\n');
    const [, pll] = /\.extra_cell \d+ \d+ PLL\n((?:\S.*\n)+)/.exec(database);
    const hasPll = !/^LOCKED .*/m.exec(pll)?.[0].split(' ').includes(name);
    const pad = rows.find((row) => row.endsWith(/^PLLOUT_A( .*)/m.exec(pll)[1]));
    const chip = chipOf({ device: devices[0], package: name });
    expect(chip.pins).toEqual(new Set(rows.map((row) => row.split(' ')[0])));
    expect(chip.pllPad).toBe(hasPll ? pad.split(' ')[0] : undefined);
  }
});
