// The state of a circuit, divided into the portions that sleep and wake together.
import { isOn, type Edges } from '../../netlist/edges.js';
import { constantOf } from '../../netlist/expression.js';
import { inputsOfWrite } from '../../netlist/hierarchy.js';
import type {
  Clocked,
  Memory,
  ModuleNetlist,
  Net,
  Property,
  ReadPort,
  Statement,
  Tick,
  WritePort,
} from '../../netlist/netlist.js';
import { assign, LOW } from '../../netlist/nodes.js';
import { splitStatements } from '../../netlist/statements.js';
import { isMemory, partsReadBy, type Circuit, type Part } from './circuit.js';
import { observeSteps, propertySteps, readSteps, takenAhead, tickSteps, writeSteps, type Context } from './effects.js';
import type { Step } from './steps.js';
import { sequence } from './words.js';

const MOST_NETS_IN_CLUSTER = 32;

/** What to compile. */
export interface Request {
  readonly live: ReadonlySet<Part>;
  readonly watched: ReadonlySet<Part>;
  /** The code for the cycles in reset is separate, so that the other cycles never test for it. */
  readonly inReset: boolean;
  /** With flags, lazy wires and optional words. That takes half as long again to compile, so short runs go without. */
  readonly isRefined?: boolean;
}

export interface Contents {
  readonly registers: readonly Net[];
  readonly statements: readonly Statement[];
  readonly ticks: readonly Tick[];
  readonly reads: readonly (readonly [Memory, ReadPort])[];
  readonly writes: readonly (readonly [Memory, WritePort])[];
  readonly properties: readonly Property[];
  /** Nets whose changes go to the host. Contents that have these have nothing else. */
  readonly observed: readonly Net[];
}

export const EMPTY: Contents = {
  registers: [],
  statements: [],
  ticks: [],
  reads: [],
  writes: [],
  properties: [],
  observed: [],
};

export function chunksOf(nets: readonly Net[], most = MOST_NETS_IN_CLUSTER): Net[][] {
  const count = Math.ceil(nets.length / most);
  return sequence(count, (index) => nets.slice((index * nets.length) / count, ((index + 1) * nets.length) / count));
}

export function netsSetBy({ registers, ticks, reads }: Contents): Net[] {
  return [...registers, ...ticks.map(({ pulse }) => pulse), ...reads.map(([, { data }]) => data)];
}

function portsOf(
  memories: readonly Memory[],
  edges: Edges,
  { live, inReset }: Request,
): Pick<Contents, 'reads' | 'writes'> {
  const runs = (each: Clocked): boolean => isOn(edges, each) && (!inReset || Boolean(each.ignoresReset));
  const used = memories.filter((memory) => live.has(memory));
  return {
    reads: used.flatMap((memory) =>
      memory.reads.filter(({ data }) => live.has(data) && runs(data)).map((port) => [memory, port] as const),
    ),
    writes: used.flatMap((memory) => memory.writes.filter(runs).map((port) => [memory, port] as const)),
  };
}

function stateIn(
  module: ModuleNetlist,
  edges: Edges,
  circuit: Circuit,
  request: Request,
  mostNets?: number,
): Contents[] {
  const { live, inReset } = request;
  const isHeld = (net: Net): boolean => inReset && !net.ignoresReset;
  const isRegister = (net: Net): boolean =>
    live.has(net) && circuit.drivers.has(net) && !circuit.isWire(net) && isOn(edges, net);
  const chunks = chunksOf(module.nets.filter(isRegister), mostNets);
  const chunkOf = new Map(chunks.flatMap((chunk) => chunk.filter((net) => !isHeld(net)).map((net) => [net, chunk])));
  const split = splitStatements(module.statements, (net) => chunkOf.get(net));
  const contents = chunks.map((registers) => {
    const cleared = registers.filter(isHeld).map((net) => assign(net, constantOf(net.initial, net)));
    return { ...EMPTY, registers, statements: [...(split.get(registers) ?? []), ...cleared] };
  });
  const ticks = module.ticks.filter(({ pulse }) => live.has(pulse) && isOn(edges, pulse));
  const properties = inReset ? [] : circuit.propertiesOf(module, live).filter((each) => isOn(edges, each));
  const ports = (memories: readonly Memory[]): Pick<Contents, 'reads' | 'writes'> => {
    const { reads, writes } = portsOf(memories, edges, request);
    return { reads, writes: writes.filter(([memory]) => !circuit.loaded.has(memory)) };
  };
  const all =
    contents.length <= 1
      ? [{ ...EMPTY, ...contents[0], ticks, properties, ...ports(module.memories) }]
      : [
          ...contents,
          { ...EMPTY, ticks, properties },
          ...module.memories.map((memory) => ({ ...EMPTY, ...ports([memory]) })),
        ];
  return all.filter((each) => Object.values(each).some(({ length }) => length > 0));
}

/** All that happens at one kind of edge, in order. A memory that logic reads within the cycle is written last. */
export function contentsAt(edges: Edges, circuit: Circuit, request: Request, mostNets?: number): Contents[] {
  const { writes } = portsOf([...circuit.loaded], edges, request);
  const state = circuit.modules.flatMap((module) => stateIn(module, edges, circuit, request, mostNets));
  return writes.length > 0 ? [...state, { ...EMPTY, writes }] : state;
}

export interface StepContext extends Context {
  readonly circuit: Circuit;
  readonly inReset: boolean;
  /** The bit of the cluster that these steps are, and the bits of those that read a memory. */
  readonly own: bigint;
  readonly readersOf: (memory: Memory) => bigint;
}

export function stepsOf(contents: Contents, context: StepContext): Step[] {
  const { circuit, inReset, own, readersOf } = context;
  const isOrderly = contents.writes.length <= 1 || !circuit.loaded.has(contents.writes[0][0]);
  const readsMemory = (port: WritePort): boolean =>
    circuit.coneOf(partsReadBy(inputsOfWrite(port))).stored.some(isMemory);
  const writes = contents.writes.map(
    ([memory, port]) =>
      [memory, ...(isOrderly || !readsMemory(port) ? ([[], port] as const) : takenAhead(port))] as const,
  );
  return [
    ...contents.observed.flatMap((net) => observeSteps(context, net)),
    ...contents.properties.flatMap((property) => propertySteps(context, property)),
    ...contents.reads.flatMap(([memory, port]) =>
      readSteps(context, memory, port, !circuit.options.unchecked && !circuit.options.onlyProperties),
    ),
    ...writes.flatMap(([, ahead]) => ahead),
    ...writes.flatMap(([memory, , port]) => writeSteps(context, memory, port, readersOf(memory))),
    ...contents.ticks.flatMap((tick) => tickSteps(context, tick, inReset ? LOW : tick.run, own)),
    ...contents.statements,
  ];
}
