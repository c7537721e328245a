import type { Net } from '../../netlist/netlist.js';
import { assemble } from '../wasm/assemble.js';
import type { Circuit, Part } from './circuit.js';
import { clusterFunction } from './cluster-code.js';
import { planClusters } from './clusters.js';
import type { Layout } from './layout.js';
import { mainLoop } from './main-loop.js';

export interface Program {
  /** Runs from `cycle` towards `last`, and gives the cycle that it reached. */
  readonly run: (cycle: number, last: number) => number;
  /** The clusters that read a stored net: the low and the high half of their mask. */
  readonly readersOf: ReadonlyMap<Net, readonly [number, number]>;
}

/** Compiles the `live` parts of a circuit to WebAssembly that works on `memory`. */
export function compile(
  circuit: Circuit,
  layout: Layout,
  memory: WebAssembly.Memory,
  { live, watched }: { live: ReadonlySet<Part>; watched: ReadonlySet<Part> },
): Program {
  const plan = planClusters(circuit, live, watched);
  const bytes = assemble([
    ...[...plan.clocked, ...plan.observers].map((cluster) => clusterFunction(cluster, plan, circuit, layout)),
    mainLoop(plan, layout, circuit.stepEveryCycle),
  ]);
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(bytes), { host: { memory } });
  const halvesOf = (mask: bigint): [number, number] => [Number(BigInt.asIntN(32, mask)), Number(mask >> 32n) | 0];
  return {
    run: exports.run as Program['run'],
    readersOf: new Map([...plan.readersOf].map(([net, mask]) => [net, halvesOf(mask)])),
  };
}
