import {
  instancesOf,
  leavesCollisionsOpen,
  memoriesOf,
  moduleOf,
  modulesUnder,
  numberIn,
  type Cell,
  type Side,
} from './circuit.js';

/** Beyond this, memory that has to become flip-flops swamps the solver. */
const MOST_RAM_BITS = 8192;

/** From the path of an instance or a memory in the new version to that of its twin in the old one. */
export type Twins = ReadonlyMap<string, string>;

/** Whether a module has been proved equivalent already, with the same ports. */
export type IsProved = (old: string, current: string) => boolean;

function isUnchanged(old: Side, current: Side): boolean {
  const hasSameText = (name: string): boolean => old.circuit.texts.get(name) === current.circuit.texts.get(name);
  return old.name === current.name && modulesUnder(current.circuit, current.name).every(hasSameText);
}

function commonInstances(old: Side, current: Side, isProved: IsProved): string[] {
  const oldCells = moduleOf(old).cells;
  return [...instancesOf(moduleOf(current))].flatMap(([name, { type }]) => {
    if (!old.circuit.modules.has(oldCells[name]?.type)) return [];
    const [before, after] = [
      { ...old, name: oldCells[name].type },
      { ...current, name: type },
    ];
    if (isUnchanged(before, after) || isProved(before.name, type)) return [name];
    return commonInstances(before, after, isProved).map((path) => `${name}/${path}`);
  });
}

/** By path, and without those inside the instances that are left out. */
export function memoriesUnder(side: Side, leftOut: readonly string[], prefix = ''): Map<string, Cell> {
  const own = [...memoriesOf(moduleOf(side))].map(([name, cell]) => [prefix + name, cell] as const);
  const inner = [...instancesOf(moduleOf(side))].flatMap(([name, { type }]) =>
    leftOut.includes(prefix + name) ? [] : [...memoriesUnder({ ...side, name: type }, leftOut, `${prefix}${name}/`)],
  );
  return new Map([...own, ...inner].filter(([path]) => !leftOut.includes(path)));
}

// The chip wakes with zero where the Verilog gives no value.
const kindOf = ({ parameters }: Cell): string =>
  JSON.stringify({ ...parameters, MEMID: '', INIT: parameters.INIT.replaceAll('x', '0') });

/** Memories of one kind are paired by their paths first, and those that were renamed or moved in their order. */
function withMemories(old: Side, current: Side, instances: readonly string[]): Twins {
  const [before, after] = [old, current].map(
    (side) => new Map([...memoriesUnder(side, instances)].map(([path, cell]) => [path, kindOf(cell)])),
  );
  const twins = new Map(instances.map((path) => [path, path]));
  for (const needsSamePath of [true, false]) {
    for (const [path, kind] of [...after].filter(([own]) => !twins.has(own))) {
      const [twin] =
        [...before].find(([other, otherKind]) => otherKind === kind && (!needsSamePath || other === path)) ?? [];
      if (twin !== undefined && before.delete(twin)) twins.set(path, twin);
    }
  }
  return twins;
}

function ramBitsIn(side: Side, leftOut: readonly string[]): number {
  const rams = [...memoriesUnder(side, leftOut).values()].filter((cell) => numberIn(cell, 'WR_PORTS') > 0);
  return rams.reduce((sum, cell) => sum + numberIn(cell, 'WIDTH') * numberIn(cell, 'SIZE'), 0);
}

/**
 * Sets of instances and memories that are the same on both sides. A proof may leave them out, and show that they get
 * the same inputs. That is quick and sound, but it can fail where the whole is equivalent, so each set is smaller than
 * the one before.
 */
export function twinSets(old: Side, current: Side, isProved: IsProved): Twins[] {
  const sets: Twins[] = [
    withMemories(old, current, commonInstances(old, current, isProved)),
    withMemories(old, current, []),
    new Map(),
  ];
  const distinct = [...new Map(sets.map((twins) => [[...twins].join(), twins])).values()];
  return distinct.filter(
    (twins) =>
      ramBitsIn(old, [...twins.values()]) <= MOST_RAM_BITS && ramBitsIn(current, [...twins.keys()]) <= MOST_RAM_BITS,
  );
}

/** The new version's RAMs that may give anything for the word being written, where the old one did not say so too. */
export function loosenedRams(old: Side, current: Side, twins: Twins): string[] {
  const before = memoriesUnder(old, []);
  const instances = [...twins].flatMap(([path, twin]) => (before.has(twin) ? [] : [path]));
  const isLoosened = ([path, cell]: [string, Cell]): boolean =>
    leavesCollisionsOpen(cell) && !leavesCollisionsOpen(before.get(twins.get(path) ?? ''));
  return [...memoriesUnder(current, instances)].filter(isLoosened).map(([path]) => path);
}
