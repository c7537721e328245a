import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Harness } from '../../bench/peers/harness.js';
import { compileIcarus } from '../../bench/peers/icarus.js';
import { secondsOnPeer } from '../../bench/peers/time-peer.js';
import { bit, elaborate, module, output } from '../../src/language/hdl/index.js';
import { VERILATOR_TOOLS } from '../helpers/replay.js';
import { lacks, ROOT, runTool, scratchFolder } from '../helpers/tools.js';

test.skipIf(lacks('iverilog', ...VERILATOR_TOOLS))('the benchmark runs the rows that are named, and no others', () => {
  const table = runTool(process.execPath, [join(ROOT, 'dist/bench/main.js'), 'busy', 'bas2', '--quick', '--runs', '1']);
  expect([...table.matchAll(/^\| ([^|]+) \| ([^|]+) \| \d.*$/gm)].map(([, work, beside]) => [work, beside])).toEqual([
    ['Stepping the busy workload', 'Verilator'],
    ['Stepping the busy workload', 'Icarus'],
    ['sim bas2 on 10 characters', 'Verilator, scaled'],
  ]);
});

test.skipIf(lacks('iverilog'))('a peer whose outputs differ gets no time', async () => {
  const netlist = elaborate(
    module('high', { level: output(bit) }, (m, io) => m.drive(io.level, 1)),
    { clockHz: 1e6 },
  );
  const changes = [
    { cycle: 0, name: 'level', value: 1n },
    { cycle: 5, name: 'level', value: 0n },
  ];
  await expect(
    secondsOnPeer(compileIcarus(new Harness(netlist), scratchFolder()), { netlist, cycles: 9, changes }),
  ).rejects.toThrow('At cycle 5, level is 0 in our simulator and 1 in vvp.');
});
