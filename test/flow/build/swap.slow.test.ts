import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { build } from '../../../src/flow/build/index.js';
import { design, numberSetting } from '../../../src/fpga/design/index.js';
import { bit, module, output, unsigned } from '../../../src/language/hdl/index.js';
import { BITSTREAM_TOOLS } from '../../helpers/bitstream.js';
import { lacks, runTool, scratchFolder } from '../../helpers/tools.js';

const wordsFor = (seed, width, depth) =>
  Array.from({ length: depth }, (_, at) => (at * at * 31 + at * seed + seed) % 2 ** width);

/** Shows each word of a ROM in turn, a bit at a time. `used` is how many of a word's bits it shows. */
const player = (width, depth, used = width) =>
  design({
    name: 'player',
    settings: { seed: numberSetting({ default: 1, min: 0, max: 1000, help: 'Chooses the contents.' }) },
    top: ({ seed }) =>
      module('top', { odd: output(bit) }, (m, io) => {
        const rom = m.rom('words', unsigned(width), wordsFor(seed, width, depth), { swappable: true });
        const at = m.register('at', rom.address);
        m.next(at, at.add(1).wrap(rom.address));
        m.drive(io.odd, rom.read('word', at).low(used).parity());
      }),
  });

async function built(subject, seed) {
  const [out, steps] = [scratchFolder(), []];
  await build(subject, { board: 'icestick', settings: { seed }, out, onProgress: (step) => steps.push(step) });
  return { out, steps };
}

/** The levels on the pin in IceStorm's reading of the bitstream, under Icarus. */
function levelsOf(cwd, cycles) {
  runTool('iceunpack', ['player.bin', 'chip.asc'], { cwd });
  const chip = runTool('icebox_vlog', ['-s', '-p', 'player.pcf', '-d', 'tq144', 'chip.asc'], { cwd });
  const bench = `module bench; reg clk = 0; wire odd; chip chip (.clk(clk), .odd(odd));
    initial repeat (${cycles}) begin #1 clk = 1; #1 clk = 0; $write("%b", odd); end endmodule`;
  writeFileSync(join(cwd, 'chip.v'), chip + bench);
  runTool(
    'iverilog',
    ['-DNO_ICE40_DEFAULT_ASSIGNMENTS', '-s', 'bench', '-o', 'chip.vvp', 'chip.v', '/usr/share/yosys/ice40/cells_sim.v'],
    { cwd },
  );
  return runTool('vvp', ['-n', 'chip.vvp'], { cwd });
}

const parities = (words, used) =>
  words.map((word) => (word % 2 ** used).toString(2).replaceAll('0', '').length % 2).join('');

test.skipIf(lacks('iverilog', ...BITSTREAM_TOOLS)).each([
  [16, 256],
  [7, 512],
  [3, 3000],
  [1, 2048],
  [20, 700],
])('new contents for %i × %i bits start no synthesis, and are what the chip holds', async (width, depth) => {
  const subject = player(width, depth);
  await built(subject, 1);
  const { out, steps } = await built(subject, 7);
  expect(steps).toEqual([]);
  expect(levelsOf(out, 2 * depth + 400)).toContain(parities(wordsFor(7, width, depth), width));
});

test.skipIf(lacks('iverilog', ...BITSTREAM_TOOLS)).each([
  ['too short to be told from other contents', 8, 20, 8],
  ['with bits that nothing reads', 20, 256, 3],
])('a memory %s is still built right', async (_, width, depth, used) => {
  const { out } = await built(player(width, depth, used), 5);
  expect(levelsOf(out, 2 * depth + 400)).toContain(parities(wordsFor(5, width, depth), used));
});
