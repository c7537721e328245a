import { simulate, type Process, type Simulation } from '../../src/language/simulator/index.js';
import type { Netlist } from '../../src/language/netlist/netlist.js';
import { cycles } from '../../src/language/hdl/index.js';

const MOST_SIGNALS = 48;
const MOST_CHANGES = 50_000;
const CYCLES_WITHOUT_TESTBENCH = 64;

export interface Trace {
  readonly name: string;
  readonly width: number;
  readonly cycles: number[];
  /** As they are shown. */
  readonly values: string[];
  /** The cycle from which its changes were too many to keep. */
  cutAt?: number;
}

export interface Waves {
  readonly traces: readonly Trace[];
  readonly cycles: number;
  readonly clockHz: number;
}

/** Runs a testbench with the top module's signals recorded. A failure comes with the waves up to it. */
export function traced(
  netlist: Netlist,
  testbench?: (sim: Simulation) => Process<unknown>,
): { waves: Waves; failure?: unknown } {
  const sim = simulate({ netlist });
  const nets = netlist.top.nets.filter(({ kind }) => kind !== 'reset').slice(0, MOST_SIGNALS);
  const traces = nets.map(({ name, width, enumeration }) => {
    const signal = sim.signal(name);
    const shown = (value: bigint): string => enumeration?.members[Number(value)] ?? String(value);
    const trace: Trace = { name, width, cycles: [0], values: [shown(signal.getBig())] };
    const cancel = signal.onChangeBig((value, cycle) => {
      trace.cycles.push(cycle);
      if (trace.values.push(shown(value)) < MOST_CHANGES) return;
      trace.cutAt = cycle;
      cancel();
    });
    return trace;
  });
  let failure: unknown;
  try {
    if (testbench) sim.run(testbench(sim));
    else sim.run(cycles(CYCLES_WITHOUT_TESTBENCH));
  } catch (error) {
    failure = error;
  }
  return { waves: { traces, cycles: Math.max(1, sim.cycle), clockHz: sim.clockHz }, failure };
}
