// The functions that the loops call. Each takes the cycle, and gives the clusters that have to run in the next one.
import type { Net } from '../../netlist/netlist.js';
import { FunctionBody } from '../wasm/assemble.js';
import * as wasm from '../wasm/instructions.js';
import { getLocal, int, isSet, load, setLocal, store, type Code } from '../wasm/instructions.js';
import { partsReadBy, type Circuit, type Part } from './circuit.js';
import type { Cluster, Plan } from './clusters.js';
import { netsSetBy, stepsOf, type Request } from './contents.js';
import { storeWords } from './effects.js';
import { CONTROL, type Layout } from './layout.js';
import { withLazyWires } from './lazy-wires.js';
import { Logic } from './logic.js';
import { withNamedWires } from './name-wires.js';
import { readsOf, type Step } from './steps.js';

interface Context extends Request {
  readonly plan: Plan;
  readonly circuit: Circuit;
  readonly layout: Layout;
}

interface Draft {
  readonly cluster: Cluster;
  readonly steps: readonly Step[];
  /** Other clusters' words that it reads only in some branches. They wake it only if its last run read one of them. */
  readonly optional: ReadonlySet<Part>;
}

/** The first local of every function, which `newFunction` declares. */
const TO_WAKE = 1;
const wakeBy = (clusters: Code): Code => setLocal(TO_WAKE, wasm.or(getLocal(TO_WAKE), clusters));
const addTo = (address: number, bits: Code): Code => store(address, wasm.or(load(address), bits));
const statementsOf = (wires: readonly Net[], { drivers }: Circuit): Step[] =>
  wires.flatMap((wire) => drivers.get(wire)!.statements);

function newFunction(): FunctionBody {
  const body = new FunctionBody([wasm.I64], wasm.I64);
  body.variable();
  return body;
}

function draftOf(cluster: Cluster, context: Context, words: ReadonlySet<Part>): Draft {
  const { plan, circuit, layout, inReset, isRefined } = context;
  const own = stepsOf(cluster, {
    layout,
    circuit,
    inReset,
    own: cluster.bit,
    wake: (clusters) => wakeBy(int(clusters)),
    readersOf: (memory) => plan.readersOf.get(memory)!,
  });
  if (!isRefined || cluster.observed.length > 0)
    return { cluster, steps: [...statementsOf(cluster.wires, circuit), ...own], optional: new Set() };
  const steps = withLazyWires(withNamedWires(own, circuit, cluster.wires));
  const always = new Set([...netsSetBy(cluster), ...partsReadBy(steps.flatMap(readsOf))]);
  return { cluster, steps, optional: new Set(cluster.stored.filter((part) => words.has(part) && !always.has(part))) };
}

/** For each mask of readers: all of it if one of its nets has changed. It has no branch, which could not be predicted. */
function readersOfChanges(changes: ReadonlyMap<Net, Code>, readersOf: (net: Net) => bigint): Code[] {
  const byReaders = new Map<bigint, Code[]>();
  for (const [net, change] of changes)
    byReaders.set(readersOf(net), [...(byReaders.get(readersOf(net)) ?? []), change]);
  byReaders.delete(0n);
  return [...byReaders].map(([readers, some]) =>
    wasm.and(int(readers), wasm.sub(int(0), wasm.toBit(isSet(wasm.anyBits(some))))),
  );
}

function changeOf(net: Net, logic: Logic): Code {
  return wasm.anyBits(logic.stored(net).map((word, index) => wasm.xor(word, getLocal(logic.variablesOf(net)[index]))));
}

function clusterFunction(
  { cluster, steps, optional }: Draft,
  { plan, circuit, layout }: Context,
  optionalReaders: ReadonlyMap<Part, bigint>,
): FunctionBody {
  const body = newFunction();
  const listens = body.variable();
  const logic = new Logic(body, layout, steps, {
    afterLoad: (net) => (optional.has(net) ? setLocal(listens, int(cluster.bit)) : []),
  });
  const nets = netsSetBy(cluster);
  for (const net of nets) logic.set(net, logic.stored(net));
  logic.steps(steps);
  if (optional.size > 0) body.emit(addTo(CONTROL.listening, getLocal(listens)));

  const changes = new Map(circuit.options.stepEveryCycle ? [] : nets.map((net) => [net, changeOf(net, logic)]));
  const optionalOf = (net: Net): bigint => optionalReaders.get(net) ?? 0n;
  body.emit(readersOfChanges(changes, (net) => (plan.readersOf.get(net) ?? 0n) & ~optionalOf(net)).map(wakeBy));
  const offers = readersOfChanges(changes, optionalOf);
  if (offers.length > 0) body.emit(addTo(CONTROL.offered, wasm.anyBits(offers)));
  for (const net of nets) {
    const address = plan.shadowed.has(net) ? layout.shadowOf(net) : layout.addressOf(net);
    body.emit(storeWords(address, logic.variablesOf(net).map(getLocal)));
  }
  body.emit(getLocal(TO_WAKE));
  return body;
}

function flagFunction(flags: readonly Net[], { plan, circuit, layout }: Context): FunctionBody {
  const body = newFunction();
  const steps = statementsOf(circuit.coneOf(flags).wires, circuit);
  const logic = new Logic(body, layout, steps);
  logic.steps(steps);
  const changes = new Map(flags.map((flag) => [flag, changeOf(flag, logic)]));
  body.emit(readersOfChanges(changes, (flag) => plan.readersOf.get(flag)!).map(wakeBy));
  for (const flag of flags) body.emit(storeWords(layout.addressOf(flag), logic.variablesOf(flag).map(getLocal)));
  body.emit(getLocal(TO_WAKE));
  return body;
}

/** Those of the plan's clusters, and then those of its flags. */
export function clusterFunctions(context: Context): FunctionBody[] {
  const { clusters, flags } = context.plan;
  const words = new Set<Part>(clusters.flatMap(netsSetBy).filter(({ width }) => width > 1));
  const drafts = clusters.map((cluster) => draftOf(cluster, context, words));
  const optionalReaders = new Map<Part, bigint>();
  for (const { cluster, optional } of drafts) {
    for (const part of optional) optionalReaders.set(part, (optionalReaders.get(part) ?? 0n) | cluster.bit);
  }
  // A neighbour with the same bit may read it always.
  for (const { cluster, optional } of drafts) {
    for (const part of cluster.stored.filter((each) => optionalReaders.has(each) && !optional.has(each)))
      optionalReaders.set(part, optionalReaders.get(part)! & ~cluster.bit);
  }
  return [
    ...drafts.map((draft) => clusterFunction(draft, context, optionalReaders)),
    ...[...flags.values()].map((nets) => flagFunction(nets, context)),
  ];
}
