import { netsReadBy } from './expression.js';
import { isCombinational, modulesIn } from './hierarchy.js';
import type { ModuleNetlist, Net, Netlist, Statement } from './netlist.js';
import { expressionsIn, statementsByTarget } from './statements.js';

/** How one net gets its value. */
export interface Driver {
  /** The module whose statements these are: for an instance's input, the parent. */
  readonly module: ModuleNetlist;
  readonly statements: readonly Statement[];
  readonly reads: readonly Net[];
}

export type Drivers = ReadonlyMap<Net, Driver>;

export function driversIn(netlist: Pick<Netlist, 'top'>): Drivers {
  const drivers = new Map<Net, Driver>();
  for (const { module } of modulesIn(netlist)) {
    for (const [net, statements] of statementsByTarget(module.statements)) {
      drivers.set(net, { module, statements, reads: netsReadBy(expressionsIn(statements)) });
    }
  }
  return drivers;
}

/** The driven combinational nets, each after those that it reads. Or a loop, in which each net reads the next. */
export function combinationalOrder(drivers: Drivers): { order: Net[]; loop?: Net[] } {
  const done = new Set<Net>();
  const isPending = (net: Net): boolean => isCombinational(net) && drivers.has(net) && !done.has(net);
  for (const start of drivers.keys()) {
    // The path is explicit, since a chain of wires can be deeper than the call stack.
    const path = isPending(start) ? [start] : [];
    const onPath = new Set(path);
    while (path.length > 0) {
      const next = drivers.get(path.at(-1)!)!.reads.find(isPending);
      if (!next) done.add(path.pop()!);
      else if (onPath.has(next)) return { order: [], loop: path.slice(path.indexOf(next)) };
      else onPath.add(path[path.push(next) - 1]);
    }
  }
  return { order: [...done] };
}

/** The sources and each wire that they reach within a cycle, with the shortest path from a source to it. */
export function spreadThroughWires(sources: readonly Net[], drivers: Drivers): Map<Net, readonly Net[]> {
  const readersOf = new Map<Net, Net[]>();
  for (const [wire, { reads }] of drivers) {
    for (const read of isCombinational(wire) ? reads : []) {
      if (!readersOf.get(read)?.push(wire)) readersOf.set(read, [wire]);
    }
  }
  const paths = new Map<Net, readonly Net[]>(sources.map((source) => [source, [source]]));
  for (const [net, path] of paths) {
    for (const reader of readersOf.get(net) ?? []) if (!paths.has(reader)) paths.set(reader, [...path, reader]);
  }
  return paths;
}
