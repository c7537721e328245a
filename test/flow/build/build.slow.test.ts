import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { beforeAll, expect, test, vi } from 'vitest';
import { EXECUTABLE, lacks, markspace, runTool, scratchFolder } from '../../helpers/tools.js';
import { installProgrammer, project } from './fixtures.js';

const OUT = join('build', 'sample-icestick');
const WITHOUT_BITSTREAM = ['nextpnr.log', 'sample.pcf', 'sample.v', 'yosys.log'];

const contentsOf = (...path) =>
  Object.fromEntries(readdirSync(join(...path)).map((name) => [name, readFileSync(join(...path, name), 'latin1')]));
const start = ({ cwd, env, args }, ...more) =>
  spawn(process.execPath, [EXECUTABLE, 'build', ...args, ...more], { cwd, env, stdio: 'ignore' });

/** Built once, with nothing cached. */
let first;
beforeAll(() => {
  const own = project(mkdtempSync(join(tmpdir(), 'markspace-test-')));
  first = { ...own, result: own.build() };
  return () => rmSync(own.cwd, { recursive: true });
});

function projectWithFirstCached() {
  const own = project();
  cpSync(first.env.MARKSPACE_CACHE, own.env.MARKSPACE_CACHE, { recursive: true });
  writeFileSync(join(own.cwd, 'pins.json'), '{ "pins": { "led": "J2_PMOD.1" } }');
  return own;
}

function leaveEarlierOutputs(cwd) {
  mkdirSync(join(cwd, OUT), { recursive: true });
  for (const name of ['sample.bin', 'report.json']) writeFileSync(join(cwd, OUT, name), 'earlier');
}

test.skipIf(lacks('iceunpack', 'icebox_explain'))('writes its outputs, and a report that IceStorm agrees with', () => {
  const { cwd } = first;
  const { status, stdout, stderr } = first.result;
  expect(status).toBe(0);
  expect(stdout).toContain(`Bitstream    ${join(OUT, 'sample.bin')}`);
  expect(stderr).toMatch(/To flash it: .* flash sample\.ts --board icestick\n/);
  expect(stderr).not.toContain('npx markspace');

  const files = contentsOf(cwd, OUT);
  expect(Object.keys(files).sort()).toEqual([...WITHOUT_BITSTREAM, 'report.json', 'sample.bin'].sort());
  expect(files['sample.v']).toContain('module sample (');
  const report = JSON.parse(files['report.json']);
  expect(report).toMatchObject({
    design: 'sample',
    board: 'icestick',
    settings: { long: false, width: 12 },
    cells: { available: 1280 },
    ram: { used: 1, available: 16 },
    clock: { requiredMHz: 12 },
  });
  expect(report.clock.achievedMHz).toBeGreaterThan(100);
  runTool('iceunpack', [join(OUT, 'sample.bin'), 'chip.asc'], { cwd });
  const cellsInUse = runTool('icebox_explain', ['chip.asc'], { cwd }).match(/^LC_\d /gm);
  expect(Math.abs(cellsInUse.length - report.cells.used)).toBeLessThanOrEqual(2);
});

test('gives the same bytes when two build at once, and whatever has befallen the cache', async () => {
  const own = project();
  const { cwd, env, args, build } = own;
  const statuses = await Promise.all(['a', 'b'].map((out) => once(start(own, '--out', out), 'exit')));
  expect(statuses.map(([status]) => status)).toEqual([0, 0]);
  const productsIn = (out) =>
    ['sample.bin', 'sample.v', 'sample.pcf', 'report.json'].map((name) => contentsOf(cwd, out)[name]);
  expect(productsIn('b')).toEqual(productsIn('a'));

  for (const entry of readdirSync(env.MARKSPACE_CACHE)) truncateSync(join(env.MARKSPACE_CACHE, entry), 1000);
  expect(build('--out', 'damaged').status).toBe(0);
  expect(productsIn('damaged')).toEqual(productsIn('a'));

  const unwritable = { ...env, MARKSPACE_CACHE: join(cwd, 'sample.ts', 'cache') };
  const uncached = markspace(['build', ...args, '--out', 'uncached'], { cwd, env: unwritable });
  expect(uncached).toMatchObject({ status: 0, stderr: expect.stringContaining('This build is not cached.') });
  expect(productsIn('uncached')).toEqual(productsIn('a'));
});

test('a changed pin skips synthesis', () => {
  const { cwd, env, build } = projectWithFirstCached();
  expect(build('--out', 'moved', '--config', 'pins.json').status).toBe(0);
  expect(contentsOf(cwd, 'moved')['sample.bin']).not.toBe(contentsOf(first.cwd, OUT)['sample.bin']);
  const added = readdirSync(env.MARKSPACE_CACHE).length - readdirSync(first.env.MARKSPACE_CACHE).length;
  expect(added, 'one placement and its packed form, and the check of the source at its new path').toBe(3);
});

test('a design that does not fit says by how much and what would do, and leaves no bitstream', () => {
  const { cwd, build } = projectWithFirstCached();
  leaveEarlierOutputs(cwd);
  const { status, stdout, stderr } = build('--set', 'long=on');
  expect([status, stdout]).toEqual([1, '']);
  expect(stderr).toContain('sample does not fit the HX1K: it needs 20 block RAMs, which is 4 more than the 16 there.');
  expect(stderr).toContain('It builds with --set long=false');
  expect(stderr).toContain('There is room for it with --board icebreaker, upduino3, icesugar or tinyfpga-bx.');
  expect(readdirSync(join(cwd, OUT)).sort()).toEqual(WITHOUT_BITSTREAM);
});

test('a design that misses timing fails with the figures, and leaves no bitstream', () => {
  const { cwd, build } = projectWithFirstCached();
  leaveEarlierOutputs(cwd);
  const { status, stdout, stderr } = build('--set', 'sums=on');
  expect([status, stdout]).toEqual([1, '']);
  expect(stderr).toMatch(
    /misses timing on the HX1K: it reaches [\d.]+ MHz, [\d.]+% short of its 96 MHz clock\. The slowest path runs from \S*count/,
  );
  expect(stderr).toContain('It builds with --set sums=false');
  expect(readdirSync(join(cwd, OUT)).sort()).toEqual(WITHOUT_BITSTREAM);
});

test('Ctrl-C between two stages leaves the earlier outputs whole', async () => {
  const own = project();
  leaveEarlierOutputs(own.cwd);
  const child = start(own);
  const ending = once(child, 'exit');
  await vi.waitUntil(() => existsSync(own.env.MARKSPACE_CACHE), { timeout: 600_000, interval: 5 });
  child.kill('SIGINT');
  expect(await ending).toEqual([null, 'SIGINT']);
  expect(contentsOf(own.cwd, OUT)).toEqual({ 'sample.bin': 'earlier', 'report.json': 'earlier' });
});

test('a disk that takes no more leaves the earlier outputs whole, and no cache entry half written', () => {
  const { cwd, env, args } = projectWithFirstCached();
  leaveEarlierOutputs(cwd);
  // Writes fail past 16 blocks, as they do on a full disk.
  const limited = [
    '-c',
    'ulimit -f 16; exec "$@"',
    'sh',
    process.execPath,
    EXECUTABLE,
    'build',
    ...args,
    '--config',
    'pins.json',
  ];
  const { status, stderr } = spawnSync('sh', limited, { cwd, env, encoding: 'utf8' });
  expect([status, stderr]).toEqual([1, expect.stringContaining(`Cannot write ${OUT}`)]);
  expect(contentsOf(cwd, OUT)).toEqual({ 'sample.bin': 'earlier', 'report.json': 'earlier' });
  expect(readdirSync(env.MARKSPACE_CACHE).filter((name) => !name.endsWith('.stage'))).toEqual([]);
});

test('flash builds, says what to install, and then hands the bitstream to the programmer', () => {
  const { cwd, env, args } = projectWithFirstCached();
  const programs = scratchFolder();
  const out = `-my "radio's" builds`;
  const flash = () => markspace(['flash', ...args, `--out=${out}`], { cwd, env: { ...env, PATH: programs } });
  expect(flash()).toMatchObject({ status: 1, stderr: expect.stringContaining('Install iceprog or openFPGALoader') });

  installProgrammer(programs, 'iceprog', { says: 'writing' });
  expect(flash()).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/Flashed with iceprog\.\n$/),
    stderr: expect.stringMatching(/^Programmer: iceprog .*sample\.bin'\nwriting/),
  });
  const [, file, ...rest] = readFileSync(join(programs, 'calls'), 'utf8').split('\0');
  expect([readFileSync(file, 'latin1'), ...rest]).toEqual([contentsOf(cwd, out)['sample.bin'], '']);
});
