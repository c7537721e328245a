// A register that is stored in place has to be loaded early, in every cycle, if a later step may read it. So steps are
// put in an order in which few registers are read after they have been stored.
import { nodesIn } from '../../netlist/expression.js';
import { isCombinational } from '../../netlist/hierarchy.js';
import type { Net } from '../../netlist/netlist.js';
import type { NamedLogic } from './name-wires.js';
import { armsOf, readsOf, rebuilt, type Step } from './steps.js';

/** The time to order a list goes with the square of its length. */
const MOST_STEPS = 400;
/** Stands for the memories and all else that effects touch, so that the steps which do keep their order. */
const WORLD = Symbol('world');

interface Use {
  readonly reads: Set<Net>;
  readonly stores: Set<Net | typeof WORLD>;
}

interface Entry extends Use {
  readonly step: Step;
}

function joined(uses: readonly Use[]): Use {
  return {
    reads: new Set(uses.flatMap(({ reads }) => [...reads])),
    stores: new Set(uses.flatMap(({ stores }) => [...stores])),
  };
}

/** Takes, time after time, the step whose stores spoil the fewest reads that are still to come. */
function ordered(entries: readonly Entry[]): Entry[] {
  const readers = new Map<Net | typeof WORLD, number>();
  const storers = new Map<Net | typeof WORLD, Entry[]>();
  for (const entry of entries) {
    for (const net of entry.reads) readers.set(net, (readers.get(net) ?? 0) + 1);
    for (const net of entry.stores) storers.set(net, [...(storers.get(net) ?? []), entry]);
  }
  const costOf = (entry: Entry): number => {
    let [spoilt, saved] = [0, 0];
    for (const net of entry.stores) {
      // Of two stores to one register, the later has to stay the later.
      if (storers.get(net)![0] !== entry) return Infinity;
      if ((readers.get(net) ?? 0) > Number(entry.reads.has(net as Net))) spoilt++;
    }
    if (spoilt === 0) return -Infinity;
    for (const net of entry.reads)
      if (readers.has(net) && storers.has(net) && !entry.stores.has(net)) saved += 1 / readers.get(net)!;
    return spoilt - saved;
  };
  const waiting = [...entries];
  return entries.map(() => {
    const costs = waiting.map(costOf);
    const [next] = waiting.splice(costs.indexOf(Math.min(...costs)), 1);
    for (const net of next.reads) if (readers.has(net)) readers.set(net, readers.get(net)! - 1);
    for (const net of next.stores) {
      storers.get(net)!.shift();
      readers.delete(net);
    }
    return next;
  });
}

export function withReadersFirst({ steps, wires }: NamedLogic): NamedLogic {
  const ofWire = new Map<Net, Use>();
  const entryOf = (step: Step): Entry => {
    const own: Use = { reads: new Set(), stores: new Set() };
    const through: Use[] = [];
    for (const node of nodesIn(readsOf(step))) {
      if (node.op === 'load' || (node.op === 'net' && 'code' in node.net)) own.stores.add(WORLD);
      else if (node.op === 'net' && ofWire.has(node.net)) through.push(ofWire.get(node.net)!);
      else if (node.op === 'net') own.reads.add(node.net);
    }
    if (step.kind === 'effect') own.stores.add(WORLD);
    if (step.kind === 'assign' && !wires.has(step.target)) {
      own.stores.add(isCombinational(step.target) ? WORLD : step.target);
    }
    const arms = armsOf(step).map(listOf);
    const inOrder = arms.map((arm) => arm.map((entry) => entry.step));
    return { step: rebuilt(step, readsOf(step), inOrder), ...joined([own, ...through, ...arms.flat()]) };
  };
  const listOf = (list: readonly Step[]): Entry[] => {
    const entries = list.map(entryOf);
    return entries.length > 1 && entries.length <= MOST_STEPS ? ordered(entries) : entries;
  };
  for (const [wire, statements] of wires) ofWire.set(wire, joined(statements.map(entryOf)));
  return { steps: listOf(steps).map(({ step }) => step), wires };
}
