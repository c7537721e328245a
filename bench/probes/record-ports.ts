// Loaded into a `markspace sim` with --import, to record what its testbench does, so that a peer can be given the same.
// It is never loaded into a run that is timed.
import { writeFileSync } from 'node:fs';
import { serialize } from 'node:v8';
import { mapModules } from '../../src/language/netlist/rewrite.js';
import type { Change } from '../../src/language/simulator/index.js';
import { Simulation } from '../../src/language/simulator/simulation.js';
import type { RecordedRun } from '../recorded-run.js';

/** `cycles` is the length of what was recorded, and `allCycles` that of the whole run. */
export interface ProbedRun extends RecordedRun {
  readonly allCycles: number;
}

const options = new URL(import.meta.url).searchParams;
const mostCycles = Number(options.get('cycles'));
const { start } = Simulation.prototype;

function recordPorts(sim: Simulation): void {
  const changes: Change[] = [];
  for (const signal of sim.watchedSignals()) {
    const { name } = signal;
    changes.push({ cycle: 0, name, value: signal.getBig() });
    signal.onChangeBig((value, cycle) => cycle < mostCycles && changes.push({ cycle, name, value }));
  }
  process.on('exit', () => {
    const run: ProbedRun = {
      // Properties hold functions, which cannot be saved.
      netlist: { ...sim.netlist, top: mapModules(sim.netlist.top, (module) => ({ ...module, properties: undefined })) },
      changes,
      cycles: Math.min(sim.cycle, mostCycles),
      allCycles: sim.cycle,
    };
    writeFileSync(options.get('file')!, serialize(run));
  });
}

// Every way of running a simulation begins by starting a process.
Simulation.prototype.start = function (this: Simulation, process) {
  Simulation.prototype.start = start;
  recordPorts(this);
  return this.start(process);
};
