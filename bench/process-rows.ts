// Our side is a whole process, from Node's start to its exit. Verilator's side is its simulation, or its compile, alone.
import { readFileSync, rmSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { deserialize } from 'node:v8';
import { builtInDesign } from '../src/exports/built-in-designs.js';
import { configure } from '../src/fpga/design/index.js';
import { PACKAGE_ROOT } from '../src/support/files/package.js';
import { FailureError } from '../src/support/errors.js';
import { SIM_COMMANDS, type SimCommand } from './commands.js';
import { Harness } from './peers/harness.js';
import { run } from './peers/run.js';
import { secondsOnPeer } from './peers/time-peer.js';
import { compileVerilator } from './peers/verilator.js';
import type { ProbedRun } from './probes/record-ports.js';
import { changesOf } from './recorded-run.js';
import { groupInFolder, median, secondsFor, type BenchOptions, type Group, type Row } from './row.js';

/** Some seconds of simulated time, in which several characters pass. */
const VERILATOR_CYCLES = 60e6;
const QUICK = { cycles: 3e6, scale: 0.02 };
const KB_PER_MB = 1000;
/** Room for the heap to settle. Memory that grew with the input would pass it. */
const FLAT = 1.25;

const probe = (name: string): URL => new URL(`probes/${name}.js`, import.meta.url);
const scaleOf = ({ quick }: BenchOptions): number => (quick ? QUICK.scale : 1);

function recordCommand(args: readonly string[], folder: string, cycles: number): ProbedRun {
  const [url, file] = [probe('record-ports'), join(folder, 'recording')];
  url.search = String(new URLSearchParams({ file, cycles: String(cycles) }));
  run([process.execPath, '--import', url.href, ...args]);
  return deserialize(readFileSync(file));
}

function commandRows(command: SimCommand): Group {
  return groupInFolder(command.design, async function* (folder, options) {
    const args = command.prepare(folder, scaleOf(options));
    const recorded = recordCommand(
      args,
      folder,
      options.whole ? Infinity : options.quick ? QUICK.cycles : VERILATOR_CYCLES,
    );
    const watched = [...new Set(changesOf('output', recorded).map(({ name }) => name))];
    if (watched.length === 0) throw new FailureError(`No output of ${command.design} was recorded to compare.`);
    const peer = compileVerilator(new Harness(recorded.netlist, watched), folder);
    const [ours, theirs]: number[][] = [[], []];
    while (ours.length < options.runs) {
      ours.push(await secondsFor(() => run([process.execPath, ...args])));
      theirs.push(((await secondsOnPeer(peer, recorded)) * recorded.allCycles) / recorded.cycles);
    }
    yield {
      work: command.describe(scaleOf(options)),
      beside: recorded.cycles < recorded.allCycles ? 'Verilator, scaled' : 'Verilator',
      ours: median(ours),
      theirs: median(theirs),
      unit: 's',
      target: { timesFaster: command.timesFaster },
    };
  });
}

async function measure(args: readonly string[], runs: number): Promise<{ s: number; MB: number }> {
  const [times, peaks]: number[][] = [[], []];
  const once = (): string => run([process.execPath, '--import', probe('peak-memory').href, ...args]);
  while (times.length < runs) times.push(await secondsFor(() => peaks.push(Number(once().split('\n').at(-1)))));
  return { s: median(times), MB: median(peaks) / KB_PER_MB };
}

function inputRows(command: SimCommand): Group {
  return groupInFolder(`${command.design}-input`, async function* (folder, options) {
    const [usualArgs, longArgs] = [1, 10].map((times) => command.prepare(folder, times * scaleOf(options)));
    const work = command.describe(10 * scaleOf(options));
    const beside = 'A tenth of the input';
    for (const flags of [[], ['--vcd', join(folder, 'waves.vcd')]]) {
      const usual = await measure([...usualArgs, ...flags], options.runs);
      const long = await measure([...longArgs, ...flags], options.runs);
      const named = flags.length > 0 ? `${work}, --vcd` : work;
      yield { work: named, beside, ours: long.s, theirs: usual.s, unit: 's', target: { atMost: 12 } };
      yield { work: `${named}: memory`, beside, ours: long.MB, theirs: usual.MB, unit: 'MB', target: { atMost: FLAT } };
    }
  });
}

export const editRows: Group = groupInFolder('edit', async function* (folder, { runs, quick }) {
  const design = quick ? 'bas2' : 'station';
  const harness = new Harness(configure(await builtInDesign(design)).netlist);
  const ours: number[] = [];
  const compiles = (['-O3', '-O0'] as const).map((optimisation) => ({ optimisation, times: [] as number[] }));
  while (ours.length < runs) {
    // The transpiled file then counts as stale, just as after an edit of its source.
    utimesSync(join(PACKAGE_ROOT, 'dist', 'src', 'radio', design, 'design.js'), 0, 0);
    ours.push(await secondsFor(() => run([process.execPath, fileURLToPath(probe('first-cycle')), design])));
    for (const { optimisation, times } of compiles) {
      rmSync(join(folder, 'obj_dir'), { recursive: true, force: true });
      times.push(await secondsFor(() => compileVerilator(harness, folder, optimisation)));
    }
  }
  yield* compiles.map(({ optimisation, times }): Row => ({
    work: `From an edit to the first cycle of ${design}`,
    beside: `Verilator's compile, ${optimisation}`,
    ours: median(ours),
    theirs: median(times),
    unit: 's',
    target: optimisation === '-O3' ? { atMost: 0.1 } : undefined,
  }));
});

export const COMMAND_ROWS: readonly Group[] = SIM_COMMANDS.map(commandRows);
export const INPUT_ROWS: readonly Group[] = SIM_COMMANDS.map(inputRows);
