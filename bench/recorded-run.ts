import { exerciseOf } from '../sim/testbenches/index.js';
import { builtInDesign } from '../src/exports/built-in-designs.js';
import { configure } from '../src/fpga/design/index.js';
import { cycles } from '../src/language/hdl/index.js';
import type { Netlist } from '../src/language/netlist/netlist.js';
import { record, simulate } from '../src/language/simulator/index.js';
import type { Stimulus } from './peers/harness.js';

const CYCLES_PER_PIECE = 1 << 16;

/** The changes of a circuit's inputs and of the outputs that were watched, as our simulator ran it. */
export interface RecordedRun extends Stimulus {
  readonly netlist: Netlist;
}

/** A built-in design under the testbench that `verify` uses, to its end or for `mostCycles`. */
export async function recordExercise(name: string, mostCycles = Infinity): Promise<RecordedRun> {
  const { exercise, exerciseSettings } = await exerciseOf(name);
  const configured = configure(await builtInDesign(name), { settings: exerciseSettings });
  const sim = simulate(configured);
  const recording = record(sim);
  const task = sim.start(exercise(sim, configured));
  while (!task.done && sim.cycle < mostCycles) sim.run(cycles(Math.min(CYCLES_PER_PIECE, mostCycles - sim.cycle)));
  return { netlist: configured.netlist, cycles: sim.cycle, changes: recording.changes };
}

/** The changes of one kind of port, within the run's cycles. */
export function changesOf(
  kind: 'input' | 'output',
  { netlist, cycles: end, changes }: RecordedRun,
): Stimulus['changes'] {
  const names = new Set(netlist.top.nets.filter((net) => net.kind === kind).map(({ name }) => name));
  return changes.filter(({ cycle, name }) => cycle < end && names.has(name));
}
