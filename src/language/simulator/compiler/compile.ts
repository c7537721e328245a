import { assemble, type FunctionBody } from '../wasm/assemble.js';
import { busyFunctions } from './busy-loop.js';
import type { Circuit, Part } from './circuit.js';
import { clusterFunctions } from './cluster-code.js';
import { planClusters } from './clusters.js';
import type { Request } from './contents.js';
import type { Layout } from './layout.js';
import { loopForOneClock, loopForSeveralClocks } from './main-loop.js';

/** Runs from `cycle` towards `last`, and gives the cycle that it reached. */
export type Run = (cycle: number, last: number) => number;

export interface Program {
  readonly run: Run;
  /** The clusters that read a stored part: the low and the high half of their mask. */
  readonly readersOf: ReadonlyMap<Part, readonly [number, number]>;
  /** The bit of each clocked cluster, and a measure of its work. */
  readonly sizes: readonly { readonly bit: bigint; readonly size: number }[];
}

function instantiate(functions: readonly FunctionBody[], memory: WebAssembly.Memory): Run {
  return new WebAssembly.Instance(new WebAssembly.Module(assemble(functions)), { host: { memory } }).exports.run as Run;
}

/** Compiles the live parts of a circuit to WebAssembly that works on `memory`, and skips what is at rest. */
export function compile(circuit: Circuit, layout: Layout, memory: WebAssembly.Memory, request: Request): Program {
  const plan = planClusters(circuit, request);
  const functions = clusterFunctions({ ...request, plan, circuit, layout });
  const loop = (circuit.edges.length === 1 ? loopForOneClock : loopForSeveralClocks)(
    plan,
    layout,
    circuit.options.stepEveryCycle,
  );
  const halvesOf = (mask: bigint): [number, number] => [Number(BigInt.asIntN(32, mask)), Number(mask >> 32n) | 0];
  return {
    run: instantiate([...functions, loop], memory),
    readersOf: new Map([...plan.readersOf].map(([part, mask]) => [part, halvesOf(mask)])),
    sizes: plan.clusters.flatMap(({ bit, observed }, index) =>
      observed.length > 0 ? [] : [{ bit, size: functions[index].locals }],
    ),
  };
}

/** The same for a circuit of one clock that never rests. It has to be given at least one cycle to run. */
export function compileBusy(circuit: Circuit, layout: Layout, memory: WebAssembly.Memory, request: Request): Run {
  return instantiate(busyFunctions(circuit, layout, request), memory);
}
