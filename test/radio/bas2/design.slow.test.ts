import { expect, test } from 'vitest';
import { photograph } from '../../../sim/monitor.js';
import { build } from '../../../src/flow/build/build.js';
import { bas2 as converter } from '../../../src/radio/bas2/bas2.js';
import { baudTick } from '../../../src/radio/bas2/dividers.js';
import { bas2 } from '../../../src/radio/bas2/design.js';
import { bit, cycles, elaborate, input, module } from '../../../src/language/hdl/index.js';
import { simulate } from '../../../src/language/simulator/index.js';
import { tape } from './alphabet.js';
import { BITSTREAM_TOOLS, loadBitstream } from '../../helpers/bitstream.js';
import { countCells } from '../../helpers/cells.js';
import { readPicture, screenOf } from '../../helpers/screen.js';
import { lacks, scratchFolder } from '../../helpers/tools.js';

const LEAD_SECONDS = 0.005;

/** Runs the packed iCEstick bitstream on these keys with one stop bit each, and then for `more` seconds. */
async function runOnChip(settings, names, more) {
  const out = scratchFolder();
  const { report } = await build(bas2, { board: 'icestick', settings, out });
  const levels = tape(names).flatMap((code) => [0, ...[0, 1, 2, 3, 4].map((unit) => (code >> unit) & 1), 1]);
  const timeOf = (index) => LEAD_SECONDS + index / report.settings.baud;
  const changes = levels.map((value, index) => ({ pin: 'line_in', value, seconds: timeOf(index) }));
  const sent = timeOf(levels.length);
  const chip = loadBitstream(out);
  return { ...chip, sent, outputs: chip.run({ seconds: sent + more, changes }) };
}

function serialText(outputs) {
  const edges = outputs.filter(({ pin }) => pin === 'uart_tx');
  let [text, busyUntil] = ['', -1];
  for (const { value, seconds: start } of edges) {
    if (value === 1 || start < busyUntil) continue;
    const levelIn = (index) => edges.findLast(({ seconds }) => seconds <= start + (index + 0.5) / 115_200).value;
    const byte = [1, 2, 3, 4, 5, 6, 7, 8].reduce((sum, index) => sum + (levelIn(index) << (index - 1)), 0);
    text += levelIn(9) ? String.fromCharCode(byte) : '<no stop bit>';
    busyUntil = start + 9.5 / 115_200;
  }
  return text;
}

/** What a monitor makes of the chip's VGA pins, from `start` seconds on. */
function pictureOf({ outputs, clockHz }, start) {
  const pin = input(bit, { idle: 1 });
  const sim = simulate(
    module('socket', { vga_hsync: pin, vga_vsync: pin, vga_green: pin }, () => {}),
    { clockHz },
  );
  sim.start(function* () {
    for (const { pin: name, value, cycle } of outputs) {
      if (cycle > sim.cycle) yield cycles(cycle - sim.cycle);
      sim.io[name.replace(/\[\d]$|_\d$/, '')]?.set(value);
    }
  });
  sim.run(cycles(Math.round(start * clockHz)));
  return sim.run(photograph(sim));
}

test.skipIf(lacks(...BITSTREAM_TOOLS))('the packed bitstream at video=false prints Baudot on uart_tx', async () => {
  const { outputs } = await runOnChip({ video: false }, 'C Q space figs U E space K cr lf', 0.001);
  expect(serialText(outputs)).toBe('CQ 73 K\r\n');
});

test.skipIf(lacks(...BITSTREAM_TOOLS))('the packed bitstream with video shows it on a monitor', async () => {
  const chip = await runOnChip({ baud: 300 }, 'R Y space figs U E B', 0.035);
  expect(12e6 * chip.pllRatio).toBe(25_125_000);
  expect(readPicture(pictureOf(chip, chip.sent))).toEqual(screenOf('RY 73?'));
});

test("BAS-2's own logic takes at most 200 cells, with its tick", async () => {
  const definition = converter({ figures: 'us' });
  const { tick: _, ...ports } = definition.ports;
  const withTick = module('with_tick', ports, (m, io) => {
    m.instance('converter', definition, { ...io, tick: baudTick(m, 45.45) });
  });
  const { cells } = await countCells(elaborate(withTick, { clockHz: 25.125e6 }));
  expect(cells).toBeLessThanOrEqual(200);
});

test.each(['icebreaker', 'icestick'])(
  'with video and serial port it takes at most 600 cells of the %s',
  async (board) => {
    const { report } = await build(bas2, { board, out: scratchFolder() });
    expect(report.settings.video).toBe(true);
    expect(report.cells.used).toBeLessThanOrEqual(600);
    expect(report.clock.achievedMHz).toBeGreaterThan(1.1 * 25.125);
  },
);
