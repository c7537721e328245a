// Every figure is a whole process, so ours includes starting Node, elaborating and emitting. The peers get Verilog.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { bitstreamInputOf } from '../src/flow/build/chip-input.js';
import { builtInDesign } from '../src/exports/built-in-designs.js';
import { configure } from '../src/fpga/design/index.js';
import { PACKAGE_ROOT } from '../src/support/files/package.js';
import { FailureError } from '../src/support/errors.js';
import { placementArguments } from '../src/flow/toolchain/nextpnr.js';
import { synthesisScripts } from '../src/flow/toolchain/yosys.js';
import { emitChip } from '../src/fpga/wrapper/chip.js';
import { median, secondsFor, type Group, type Row } from './row.js';

const MARKSPACE = join(PACKAGE_ROOT, 'bin', 'markspace.js');
const YOWASP_BUILD = fileURLToPath(new URL('peers/yowasp-build.js', import.meta.url));
const NATIVE_TOOLS = ['yosys', 'nextpnr-ice40', 'icepack'];

function run(folder: string, program: string, args: readonly string[]): void {
  const env = { ...process.env, MARKSPACE_CACHE: join(folder, 'cache') };
  const { status, error, stderr } = spawnSync(program, args, {
    cwd: folder,
    env,
    stdio: ['ignore', 'ignore', 'pipe'],
    maxBuffer: Infinity,
  });
  if (status !== 0) throw new FailureError(`${program} failed: ${error?.message ?? stderr}`);
}

/** Writes what the peers need, and gives nextpnr's arguments. */
async function preparePeers(design: string, folder: string): Promise<string[]> {
  const input = bitstreamInputOf(emitChip(configure(await builtInDesign(design))));
  writeFileSync(join(folder, 'design.v'), input.verilog);
  writeFileSync(join(folder, 'pins.pcf'), input.pcf);
  writeFileSync(join(folder, 'script.ys'), synthesisScripts(input)[0]);
  return placementArguments(input);
}

function buildNatively(folder: string, nextpnrArguments: readonly string[]): void {
  run(folder, 'yosys', ['script.ys']);
  run(folder, 'nextpnr-ice40', nextpnrArguments);
  run(folder, 'icepack', ['chip.asc', 'chip.bin']);
}

async function rowsFor(design: string, folder: string, runs: number): Promise<Row[]> {
  const nextpnrArguments = await preparePeers(design, folder);
  const hasNativeTools = NATIVE_TOOLS.every((tool) => !spawnSync(tool, ['-h']).error);
  const build = (): void => run(folder, process.execPath, [MARKSPACE, 'build', design, '--out', 'out']);
  const times: Record<'cold' | 'unchanged' | 'yowasp' | 'native', number[]> = {
    cold: [],
    unchanged: [],
    yowasp: [],
    native: [],
  };
  // They take turns, so that a change in the machine's load falls on all alike.
  for (let round = 0; round < runs; round++) {
    rmSync(join(folder, 'cache'), { recursive: true, force: true });
    times.cold.push(await secondsFor(build));
    times.unchanged.push(await secondsFor(build));
    times.yowasp.push(await secondsFor(() => run(folder, process.execPath, [YOWASP_BUILD, ...nextpnrArguments])));
    if (!readFileSync(join(folder, 'chip.bin')).equals(readFileSync(join(folder, 'out', `${design}.bin`)))) {
      throw new FailureError(
        `Our bitstream of ${design} is not the one that the WebAssembly tools give by themselves.`,
      );
    }
    if (hasNativeTools) times.native.push(await secondsFor(() => buildNatively(folder, nextpnrArguments)));
  }

  const cold = { work: `build ${design}, nothing cached`, ours: median(times.cold), unit: 's' } as const;
  const unchanged = { work: `build ${design}, nothing changed`, ours: median(times.unchanged), unit: 's' } as const;
  return [
    { ...cold, beside: 'The WebAssembly tools in turn', theirs: median(times.yowasp), target: { atMost: 0.8 } },
    ...(hasNativeTools ? [{ ...cold, beside: 'The native tools', theirs: median(times.native) }] : []),
    { ...unchanged, beside: 'Nothing cached', theirs: cold.ours, target: { atMost: 0.1 } },
  ];
}

export const buildRows: Group = {
  name: 'build',
  async *rows({ runs, quick }) {
    for (const design of quick ? ['bas2'] : ['bas2', 'station']) {
      const folder = mkdtempSync(join(tmpdir(), 'markspace-bench-'));
      try {
        yield* await rowsFor(design, folder, runs);
      } finally {
        rmSync(folder, { recursive: true, force: true });
      }
    }
  },
};
