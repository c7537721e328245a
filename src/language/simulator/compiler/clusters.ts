// A cluster is the state of one module, with all the logic that feeds it. It becomes one function, which runs
// only in cycles where something that it reads has changed. Logic that feeds two clusters is computed in both.
import { netsReadBy, referenceTo, type Expression } from '../../netlist/expression.js';
import type { Memory, ModuleNetlist, Net, Statement, Tick } from '../../netlist/netlist.js';
import { expressionsIn, splitStatements } from '../../netlist/statements.js';
import { inputsOfWritePort, type Circuit, type Part } from './circuit.js';
import { sequence } from './words.js';

const MOST_NETS_IN_CLUSTER = 32;
const WAKE_BITS = 64;
const MOST_OBSERVER_BITS = 8;

interface Contents {
  readonly registers: readonly Net[];
  readonly statements: readonly Statement[];
  readonly ticks: readonly Tick[];
  /** With only the read ports that are needed. */
  readonly memories: readonly (readonly [Memory, Memory['reads']])[];
  /** Nets whose changes go to the host. A cluster that has these has nothing else. */
  readonly observed: readonly Net[];
}

export interface Cluster extends Contents {
  /** Its bit in the mask of clusters that are awake. Neighbours share one when there are more than bits. */
  readonly bit: bigint;
  readonly expressions: readonly Expression[];
  readonly wires: readonly Net[];
  readonly reads: readonly Net[];
}

export interface Plan {
  /** In the order in which they run at a clock edge. */
  readonly clocked: readonly Cluster[];
  /** These run after the edge. */
  readonly observers: readonly Cluster[];
  /** The clusters to wake when a stored net changes. */
  readonly readersOf: ReadonlyMap<Net, bigint>;
  /** Nets that a cluster reads after their own has run, so that their next value has to wait in a shadow. */
  readonly shadowed: ReadonlySet<Net>;
}

const EMPTY: Contents = { registers: [], statements: [], ticks: [], memories: [], observed: [] };

function chunksOf(nets: readonly Net[]): Net[][] {
  const count = Math.ceil(nets.length / MOST_NETS_IN_CLUSTER);
  return sequence(count, (index) => nets.slice((index * nets.length) / count, ((index + 1) * nets.length) / count));
}

function stateIn(module: ModuleNetlist, circuit: Circuit, live: ReadonlySet<Part>): Contents[] {
  const chunks = chunksOf(
    module.nets.filter((net) => live.has(net) && circuit.drivers.has(net) && !circuit.isWire(net)),
  );
  const chunkOf = new Map(chunks.flatMap((chunk) => chunk.map((net) => [net, chunk])));
  const statements = splitStatements(module.statements, (net) => chunkOf.get(net));
  const contents = chunks.map((registers) => ({ ...EMPTY, registers, statements: statements.get(registers)! }));

  const ticks = module.ticks.filter(({ pulse }) => live.has(pulse));
  const memories = module.memories
    .filter((memory) => live.has(memory))
    .map((memory) => [memory, memory.reads.filter(({ data }) => live.has(data))] as const);
  if (ticks.length + memories.length === 0) return contents;
  if (contents.length <= 1) return [{ ...EMPTY, ...contents[0], ticks, memories }];
  return [...contents, { ...EMPTY, ticks }, ...memories.map((memory) => ({ ...EMPTY, memories: [memory] }))];
}

function completed(contents: Contents, bit: number, circuit: Circuit): Cluster {
  const own = [
    ...expressionsIn(contents.statements),
    // A pulse wakes its own cluster, which ends it.
    ...contents.ticks.flatMap(({ run, pulse }) => [run, referenceTo(pulse)]),
    ...contents.memories.flatMap(([memory, reads]) => [
      ...inputsOfWritePort(memory),
      ...reads.flatMap(({ address, enable }) => [address, enable]),
    ]),
    ...contents.observed.map(referenceTo),
  ];
  const { wires, stored } = circuit.coneOf(netsReadBy(own));
  const expressions = [...own, ...wires.flatMap((wire) => expressionsIn(circuit.drivers.get(wire)!.statements))];
  return { ...contents, bit: 1n << BigInt(bit), expressions, wires, reads: stored };
}

export function netsSetBy({ registers, ticks, memories }: Cluster): Net[] {
  const readData = memories.flatMap(([, reads]) => reads.map(({ data }) => data));
  return [...registers, ...ticks.map(({ pulse }) => pulse), ...readData];
}

export function planClusters(circuit: Circuit, live: ReadonlySet<Part>, watched: ReadonlySet<Part>): Plan {
  const spread = (all: readonly Contents[], firstBit: number, bits: number): Cluster[] =>
    all.map((each, index) => completed(each, firstBit + Math.floor(index * Math.min(1, bits / all.length)), circuit));

  const observed = circuit.modules.flatMap(({ nets }) => chunksOf(nets.filter((net) => watched.has(net))));
  const clockedBits = WAKE_BITS - Math.min(observed.length, MOST_OBSERVER_BITS);
  const state = circuit.modules.flatMap((module) => stateIn(module, circuit, live));
  const clocked = spread(state, 0, clockedBits);
  const watching = observed.map((nets) => ({ ...EMPTY, observed: nets }));
  const observers = spread(watching, clockedBits, WAKE_BITS - clockedBits);

  const readersOf = new Map<Net, bigint>();
  for (const { reads, bit } of [...clocked, ...observers]) {
    for (const net of reads) readersOf.set(net, (readersOf.get(net) ?? 0n) | bit);
  }
  const [alreadySet, shadowed] = [new Set<Net>(), new Set<Net>()];
  for (const cluster of clocked) {
    for (const net of cluster.reads) if (alreadySet.has(net)) shadowed.add(net);
    for (const net of netsSetBy(cluster)) alreadySet.add(net);
  }
  return { clocked, observers, readersOf, shadowed };
}
