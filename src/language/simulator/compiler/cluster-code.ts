import type { Net } from '../../netlist/netlist.js';
import { FunctionBody } from '../wasm/assemble.js';
import * as wasm from '../wasm/instructions.js';
import { getLocal, int, isSet, setLocal, type Code } from '../wasm/instructions.js';
import type { Circuit } from './circuit.js';
import type { Cluster, Plan } from './clusters.js';
import { netsSetBy, stepsOf } from './contents.js';
import { storeWords } from './effects.js';
import type { Layout } from './layout.js';
import { Logic } from './logic.js';

/** A function from the cycle to the clusters that have to run in the next one. */
export function clusterFunction(
  cluster: Cluster,
  plan: Plan,
  circuit: Circuit,
  layout: Layout,
  inReset: boolean,
): FunctionBody {
  const body = new FunctionBody([wasm.I64], wasm.I64);
  const toWake = body.variable();
  const wakeBy = (clusters: Code): Code => setLocal(toWake, wasm.or(getLocal(toWake), clusters));
  const steps = [
    ...cluster.wires.flatMap((wire) => circuit.drivers.get(wire)!.statements),
    ...stepsOf(cluster, {
      layout,
      circuit,
      inReset,
      own: cluster.bit,
      wake: (clusters) => wakeBy(int(clusters)),
      readersOf: (memory) => plan.readersOf.get(memory)!,
    }),
  ];
  const logic = new Logic(body, layout, steps);
  const nets = netsSetBy(cluster);
  for (const net of nets) logic.set(net, logic.stored(net));
  logic.steps(steps);

  const nextOf = (net: Net): Code[] => logic.variablesOf(net).map(getLocal);
  const changesByReaders = new Map<bigint, Code[]>();
  for (const net of circuit.options.stepEveryCycle ? [] : nets) {
    const readers = plan.readersOf.get(net) ?? 0n;
    const change = wasm.anyBits(logic.stored(net).map((word, index) => wasm.xor(word, nextOf(net)[index])));
    changesByReaders.set(readers, [...(changesByReaders.get(readers) ?? []), change]);
  }
  // Without a branch, since in a busy circuit it could not be predicted.
  for (const [readers, changes] of changesByReaders) {
    body.emit(wakeBy(wasm.and(int(readers), wasm.sub(int(0), wasm.toBit(isSet(wasm.anyBits(changes)))))));
  }
  for (const net of nets) {
    body.emit(storeWords(plan.shadowed.has(net) ? layout.shadowOf(net) : layout.addressOf(net), nextOf(net)));
  }
  body.emit(getLocal(toWake));
  return body;
}
