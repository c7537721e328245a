// The cost of a cycle, in circuits that change in every one. No side's compile time counts.
import { cycles, elaborate } from '../src/language/hdl/index.js';
import type { Netlist } from '../src/language/netlist/netlist.js';
import { simulate, type Change } from '../src/language/simulator/index.js';
import { replay, Tap } from '../src/flow/verify/changes.js';
import { busyWorkload, twoClockWorkload } from './busy-workload.js';
import { Harness } from './peers/harness.js';
import { compileIcarus } from './peers/icarus.js';
import { secondsOnPeer } from './peers/time-peer.js';
import { compileVerilator } from './peers/verilator.js';
import { changesOf, recordExercise, type RecordedRun } from './recorded-run.js';
import { groupInFolder, median, secondsFor, type BenchOptions, type Group, type Row } from './row.js';

const NS_PER_SECOND = 1e9;
const CLOCK = { clockHz: 12e6 };
const USUAL_LANES = 2;
const BUSY_CYCLES = 20e6;
const DESIGN_CYCLES = 20e6;
const ICARUS_CYCLES = 50e3;
const QUICK_SHARE = 0.02;
/** A start takes milliseconds, so one garbage collection can double it. */
const STARTS_IN_A_RUN = 7;

export const shortened = (count: number, { quick }: BenchOptions): number => (quick ? count * QUICK_SHARE : count);

function busyRun(netlist: Netlist, count: number): RecordedRun {
  return { netlist, cycles: count, changes: [{ cycle: 0, name: 'seed', value: 0x1234_5678n }] };
}

/** Replays the inputs on our simulator, and collects every change of every output, as the peers do. */
async function onOurs(stimulus: RecordedRun): Promise<{ seconds: number; recorded: RecordedRun }> {
  const sim = simulate(stimulus);
  const inputs = changesOf('input', stimulus);
  const ports = stimulus.netlist.top.nets.filter(({ kind }) => kind === 'output');
  // Its first reading of the outputs makes the simulator compile.
  const tap = new Tap(
    sim,
    ports.map(({ name }) => sim.io[name]),
  );
  const seconds = await secondsFor(() => replay(sim, inputs, stimulus.cycles));
  const changes: Change[] = [...inputs, ...tap.take(stimulus.cycles)].sort((a, b) => a.cycle - b.cycle);
  return { seconds, recorded: { ...stimulus, changes } };
}

/** `timesFaster` is the target beside Verilator. */
export async function* besidePeers(
  { work, timesFaster: target }: { work: string; timesFaster: number },
  stimulus: RecordedRun,
  folder: string,
  options: BenchOptions,
): AsyncIterable<Row> {
  const harness = new Harness(stimulus.netlist);
  const peers = [
    { beside: 'Verilator', peer: compileVerilator(harness, folder), count: stimulus.cycles, timesFaster: target },
    {
      beside: 'Icarus',
      peer: compileIcarus(harness, folder),
      count: shortened(ICARUS_CYCLES, options),
      timesFaster: 100,
    },
  ].map((each) => ({ ...each, times: [] as number[] }));
  const ours: number[] = [];
  // They take turns, so that a change in the machine's load falls on all alike.
  while (ours.length < options.runs) {
    const { seconds, recorded } = await onOurs(stimulus);
    ours.push((seconds * NS_PER_SECOND) / stimulus.cycles);
    for (const { peer, count, times } of peers) {
      times.push(((await secondsOnPeer(peer, { ...recorded, cycles: count })) * NS_PER_SECOND) / count);
    }
  }
  for (const { beside, times, timesFaster } of peers) {
    yield { work, beside, ours: median(ours), theirs: median(times), unit: 'ns/cycle', target: { timesFaster } };
  }
}

export const busyRows: Group = groupInFolder('busy', (folder, options) => {
  const stimulus = busyRun(elaborate(busyWorkload(USUAL_LANES), CLOCK), shortened(BUSY_CYCLES, options));
  return besidePeers({ work: 'Stepping the busy workload', timesFaster: 1.5 }, stimulus, folder, options);
});

export const twoClockRows: Group = groupInFolder('two-clocks', (folder, options) => {
  const stimulus = busyRun(elaborate(twoClockWorkload, CLOCK), shortened(BUSY_CYCLES, options));
  return besidePeers({ work: 'Stepping two unrelated clocks', timesFaster: 1 }, stimulus, folder, options);
});

export const videoRows: Group = groupInFolder('station', async function* (folder, options) {
  const stimulus = await recordExercise('station', shortened(DESIGN_CYCLES, options));
  yield* besidePeers({ work: 'Stepping station, with video', timesFaster: 1 }, stimulus, folder, options);
});

export const cellRows: Group = {
  name: 'cells',
  async *rows(options) {
    const count = shortened(BUSY_CYCLES / 10, options);
    const sizes = [USUAL_LANES, 10 * USUAL_LANES].map((lanes) => ({
      lanes,
      starting: [] as number[],
      stepping: [] as number[],
    }));
    for (let round = 0; round < options.runs; round++) {
      for (const { lanes, starting, stepping } of sizes) {
        for (let start = 0; start < STARTS_IN_A_RUN; start++)
          starting.push(await secondsFor(() => simulate(busyWorkload(lanes), CLOCK).run(cycles(1))));
        const { seconds } = await onOurs(busyRun(elaborate(busyWorkload(lanes), CLOCK), count));
        stepping.push((seconds * NS_PER_SECOND) / count);
      }
    }
    const [usual, large] = sizes;
    const common = { beside: 'The usual size', target: { atMost: 12 } };
    const mediansOf = (key: 'starting' | 'stepping'): Pick<Row, 'ours' | 'theirs'> => ({
      ours: median(large[key]),
      theirs: median(usual[key]),
    });
    yield { ...common, ...mediansOf('starting'), work: 'Ten times the cells, to the first cycle', unit: 's' };
    yield { ...common, ...mediansOf('stepping'), work: 'Ten times the cells, stepping', unit: 'ns/cycle' };
  },
};
