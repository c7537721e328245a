// A cluster is the state of one module, with all the logic that feeds it. It becomes one function, which runs
// only in cycles where something that it reads has changed. Logic that feeds two clusters is computed in both,
// unless it is a flag.
import type { Edges } from '../../netlist/edges.js';
import { referenceTo, type Expression } from '../../netlist/expression.js';
import { inputsOfProperty, inputsOfWrite } from '../../netlist/hierarchy.js';
import type { Net } from '../../netlist/netlist.js';
import { expressionsIn } from '../../netlist/statements.js';
import { FailureError } from '../../../support/errors.js';
import { partsReadBy, type Circuit, type Part } from './circuit.js';
import { chunksOf, contentsAt, EMPTY, netsSetBy, type Contents, type Request } from './contents.js';
import { flagOwners } from './flags.js';

/** The top bit of the mask is `ATTENTION`. */
const WAKE_BITS = 63;
const MOST_OBSERVER_BITS = 8;

export interface Cluster extends Contents {
  /** Its bit in the mask of clusters that are awake. Neighbours share one when there are more than bits. */
  readonly bit: bigint;
  readonly wires: readonly Net[];
  readonly stored: readonly Part[];
}

export interface Plan extends Pick<Request, 'isRefined'> {
  /** For each of the circuit's kinds of edge, in the order in which they run at it. */
  readonly clocked: ReadonlyMap<Edges, readonly Cluster[]>;
  /** These run after the edge. */
  readonly observers: readonly Cluster[];
  /** The clocked ones and then the observers, in the order of their functions. */
  readonly clusters: readonly Cluster[];
  /** The flags of a cluster that others read. They are brought up to date after each edge at which it has run. */
  readonly flags: ReadonlyMap<Cluster, readonly Net[]>;
  /** The clusters that read a stored part. */
  readonly readersOf: ReadonlyMap<Part, bigint>;
  /** Nets that a cluster reads after their own has run, so that their next value has to wait in a shadow. */
  readonly shadowed: ReadonlySet<Part>;
}

function inputsOf({ statements, ticks, reads, writes, properties, observed }: Contents): Expression[] {
  return [
    ...expressionsIn(statements),
    // A pulse wakes its own cluster, which ends it.
    ...ticks.flatMap(({ run, pulse }) => [run, referenceTo(pulse)]),
    ...reads.flatMap(([, { address, enable }]) => [address, enable]),
    ...writes.flatMap(([, port]) => inputsOfWrite(port)),
    ...properties.flatMap(inputsOfProperty),
    ...observed.map(referenceTo),
  ];
}

export function planClusters(circuit: Circuit, request: Request): Plan {
  const state = circuit.edges.map((edges) => contentsAt(edges, circuit, request));
  const ownerOf = request.isRefined ? flagOwners(state.flat(), circuit) : () => undefined;
  const clusterOf = new Map<Contents | undefined, Cluster>();
  const completed = (contents: Contents, bit: number): Cluster => {
    const memories = [...contents.reads, ...contents.writes].map(([memory]) => memory);
    const isOthersFlag = (wire: Part): boolean => (ownerOf(wire) ?? contents) !== contents;
    const cone = circuit.coneOf([...partsReadBy(inputsOf(contents)), ...memories], isOthersFlag);
    const cluster = { ...contents, bit: 1n << BigInt(bit), ...cone };
    clusterOf.set(contents, cluster);
    return cluster;
  };
  let firstBit = 0;
  const spread = (all: readonly Contents[], bits: number): Cluster[] => {
    const first = (firstBit += bits) - bits;
    return all.map((each, index) => completed(each, first + Math.floor(index * Math.min(1, bits / all.length))));
  };
  const observed = circuit.modules.flatMap(({ nets }) => chunksOf(nets.filter((net) => request.watched.has(net))));
  const observerBits = Math.min(observed.length, MOST_OBSERVER_BITS);
  // No two clocks share a bit: each has one, and its part of the rest.
  const spare = WAKE_BITS - observerBits - circuit.edges.length;
  if (spare < 0) throw new FailureError(`The simulator takes up to ${WAKE_BITS - MOST_OBSERVER_BITS} clocks.`);
  const total = Math.max(1, state.flat().length);
  const clocked = new Map(
    state.map((all, index) => [circuit.edges[index], spread(all, 1 + Math.floor((spare * all.length) / total))]),
  );
  const observers = spread(
    observed.map((nets) => ({ ...EMPTY, observed: nets })),
    observerBits,
  );
  const clusters = [...[...clocked.values()].flat(), ...observers];

  const readersOf = new Map<Part, bigint>();
  for (const { stored, bit } of clusters) {
    for (const part of stored) readersOf.set(part, (readersOf.get(part) ?? 0n) | bit);
  }
  const flags = new Map<Cluster, Net[]>();
  for (const part of readersOf.keys()) {
    const owner = clusterOf.get(ownerOf(part));
    if (owner) flags.set(owner, [...(flags.get(owner) ?? []), part as Net]);
  }
  const shadowed = new Set<Part>();
  for (const inOrder of clocked.values()) {
    const alreadySet = new Set<Part>();
    for (const cluster of inOrder) {
      for (const part of cluster.stored) if (alreadySet.has(part)) shadowed.add(part);
      for (const net of netsSetBy(cluster)) alreadySet.add(net);
    }
  }
  return { clocked, observers, clusters, flags, readersOf, shadowed, isRefined: request.isRefined };
}
