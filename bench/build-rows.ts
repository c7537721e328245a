// Every figure is a whole process, so ours includes starting Node, elaborating and emitting. The peers get Verilog.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { toolInputOf } from '../src/flow/build/chip-input.js';
import { builtInDesign } from '../src/exports/built-in-designs.js';
import { configure } from '../src/fpga/design/index.js';
import { PACKAGE_ROOT } from '../src/support/files/package.js';
import { FailureError } from '../src/support/errors.js';
import { Cache, type BitstreamInput } from '../src/flow/toolchain/index.js';
import { swappedInRouted } from '../src/flow/toolchain/swap.js';
import { pack, placementArguments } from '../src/flow/toolchain/nextpnr.js';
import { synthesisScripts } from '../src/flow/toolchain/yosys.js';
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
function preparePeers(input: BitstreamInput, folder: string): string[] {
  writeFileSync(join(folder, 'design.v'), (input.standIn ?? input).verilog);
  writeFileSync(join(folder, 'pins.pcf'), input.pcf);
  writeFileSync(join(folder, 'script.ys'), synthesisScripts(input)[0]);
  return placementArguments(input);
}

function buildNatively(folder: string, nextpnrArguments: readonly string[]): void {
  run(folder, 'yosys', ['script.ys']);
  run(folder, 'nextpnr-ice40', nextpnrArguments);
  run(folder, 'icepack', ['chip.asc', 'chip.bin']);
}

/** What the plain tools made, with the real contents in its memories. */
async function peersBitstream({ standIn }: BitstreamInput, folder: string): Promise<Uint8Array> {
  if (!standIn) return readFileSync(join(folder, 'chip.bin'));
  const routed = swappedInRouted(readFileSync(join(folder, 'chip.asc'), 'utf8'), standIn.swaps);
  return pack(routed, new Cache({ folder: join(folder, 'peer-cache') }));
}

async function rowsFor(design: string, folder: string, runs: number): Promise<Row[]> {
  const input = toolInputOf(configure(await builtInDesign(design)));
  const nextpnrArguments = preparePeers(input, folder);
  const hasNativeTools = NATIVE_TOOLS.every((tool) => !spawnSync(tool, ['-h']).error);
  const build = (...more: string[]): void =>
    run(folder, process.execPath, [MARKSPACE, 'build', design, '--out', 'out', ...more]);
  const times: Record<'cold' | 'unchanged' | 'swapped' | 'yowasp' | 'native', number[]> = {
    cold: [],
    unchanged: [],
    swapped: [],
    yowasp: [],
    native: [],
  };
  // They take turns, so that a change in the machine's load falls on all alike.
  for (let round = 0; round < runs; round++) {
    rmSync(join(folder, 'cache'), { recursive: true, force: true });
    times.cold.push(await secondsFor(build));
    if (input.standIn)
      times.swapped.push(await secondsFor(() => build('--set', 'message1=CQ DE N0CALL', '--set', 'wpm=28')));
    times.unchanged.push(await secondsFor(build));
    times.yowasp.push(await secondsFor(() => run(folder, process.execPath, [YOWASP_BUILD, ...nextpnrArguments])));
    if (!readFileSync(join(folder, 'out', `${design}.bin`)).equals(await peersBitstream(input, folder))) {
      throw new FailureError(
        `Our bitstream of ${design} is not the one that the WebAssembly tools give by themselves.`,
      );
    }
    if (hasNativeTools) times.native.push(await secondsFor(() => buildNatively(folder, nextpnrArguments)));
  }

  const cold = { work: `build ${design}, nothing cached`, ours: median(times.cold), unit: 's' } as const;
  const unchanged = { work: `build ${design}, nothing changed`, ours: median(times.unchanged), unit: 's' } as const;
  const swapped = { work: `build ${design}, new message and speed`, ours: median(times.swapped), unit: 's' } as const;
  return [
    { ...cold, beside: 'The WebAssembly tools in turn', theirs: median(times.yowasp), target: { atMost: 0.8 } },
    ...(hasNativeTools ? [{ ...cold, beside: 'The native tools', theirs: median(times.native) }] : []),
    ...[unchanged, ...(input.standIn ? [swapped] : [])].map((row) => ({
      ...row,
      beside: 'Nothing cached',
      theirs: cold.ours,
      target: { atMost: 0.1 },
    })),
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
