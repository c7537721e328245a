import { expect, test } from 'vitest';
import { Cache, makeBitstream, measure, runYosys, scriptWord } from '../../../src/flow/toolchain/index.js';
import { scratchFolder } from '../../helpers/tools.js';
import { counter } from './fixtures.js';

/** From the iCE40 configuration format. */
const SYNCHRONISATION_WORD = Buffer.from('7eaa997e', 'hex');

async function built(input, cache = new Cache({ folder: scratchFolder() })) {
  const stages = [];
  return { ...(await makeBitstream(input, { cache, onStage: (stage) => stages.push(stage) })), stages };
}

test('builds, and runs only the stages whose inputs changed', async () => {
  const cache = new Cache({ folder: scratchFolder() });
  const first = await built(counter(), cache);
  expect(first.stages).toEqual(['synthesis', 'placement']);
  expect(Buffer.from(first.bytes).includes(SYNCHRONISATION_WORD)).toBe(true);
  expect(first.report).toMatchObject({ cells: { available: 1280 }, ram: { used: 0, available: 16 } });
  expect(first.report.clock.achievedMHz).toBeGreaterThan(100);
  expect(first.logs['nextpnr.log']).toContain('Program finished normally');
  expect(await measure(counter(), cache)).toEqual({ cells: first.report.cells.used, ram: 0 });

  expect(await built(counter(), cache)).toEqual({ ...first, stages: [] });

  const moved = await built(counter({ lamp: 98 }), cache);
  expect(moved.stages).toEqual(['placement']);
  expect(Buffer.compare(moved.bytes, first.bytes)).not.toBe(0);
});

test('two builds at once in one cache give the same bytes and report', async () => {
  const folder = scratchFolder();
  const [a, b] = await Promise.all([0, 1].map(() => built(counter(), new Cache({ folder }))));
  expect(b.stages).toContain('synthesis');
  expect(Buffer.compare(a.bytes, b.bytes)).toBe(0);
  expect(a.report).toEqual(b.report);
});

test('a missed clock fails with the figures and the path', async () => {
  const error = await built(counter({ width: 32, clockMHz: 400 })).catch((thrown) => thrown);
  expect(error.message).toMatch(
    /^counter misses timing on the HX1K: it reaches 1\d\d(\.\d+)? MHz, [56]\d\.\d% short of its 400 MHz clock\. The slowest path runs from count to (count|lamp)\.$/,
  );
  expect(error.shortfall.kind).toBe('timing');
});

test("a tool's error comes with its log, and the next job still runs", async () => {
  const syntax = await built({ ...counter(), verilog: 'module counter; wire; endmodule' }).catch((thrown) => thrown);
  expect(syntax.message).toMatch(/^yosys failed: design\.v:1: ERROR: syntax error/);
  expect(syntax.logs['yosys.log']).toContain('Executing Verilog');
  const pin = await built(counter({ lamp: 999 })).catch((thrown) => thrown);
  expect(pin.message).toMatch(/^nextpnr failed: ERROR: .*'999'/);
  expect(Object.keys(pin.logs)).toEqual(['yosys.log', 'nextpnr.log']);
});

test('a run past its time limit is stopped', async () => {
  const endless =
    'module m (output y); function f(input a); integer i; for (i = 0; i < 1000000000; i = i + 1) f = i; endfunction localparam p = f(0); endmodule';
  await expect(runYosys('read_verilog m.v', { 'm.v': endless }, 0.3)).rejects.toMatchObject({ timedOut: true });
});

test('a name cannot add a command to a script', () => {
  expect(() => scriptWord('top; help')).toThrow('not a plain Verilog name');
});
