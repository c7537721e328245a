// A flag is a wire of one bit that depends on the state of one cluster alone, such as "is writing to port 3". It changes
// far less often than that state, so it is stored, and the other clusters read it in place of what lies behind it.
import type { Net } from '../../netlist/netlist.js';
import type { Circuit, Part } from './circuit.js';
import { netsSetBy, type Contents } from './contents.js';

/** Gives, for a flag, the cluster that it depends on. */
export function flagOwners(clusters: readonly Contents[], circuit: Circuit): (part: Part) => Contents | undefined {
  const owners = new Map<Part, Contents>(
    clusters.flatMap((each) => netsSetBy(each).map((net) => [net, each] as const)),
  );
  const copies = new Set<Part>(owners.keys());
  for (const wire of circuit.wires) {
    const sources = circuit.sourcesOf(wire);
    const owner = owners.get(sources[0]);
    if (!owner || sources.some((source) => owners.get(source) !== owner)) continue;
    owners.set(wire, owner);
    if (sources.length === 1 && copies.has(sources[0]) && sources[0].width === 1) copies.add(wire);
  }
  // The copies that a loop is unrolled into have no place in memory.
  const placed = new Set<Part>(circuit.modules.flatMap(({ nets }): readonly Net[] => nets));
  return (part) => (part.width === 1 && !copies.has(part) && placed.has(part) ? owners.get(part) : undefined);
}
