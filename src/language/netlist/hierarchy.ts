import type { Expression } from './expression.js';
import type { ModuleNetlist, Net, Netlist } from './netlist.js';
import { expressionsIn } from './statements.js';

export interface PlacedModule {
  readonly module: ModuleNetlist;
  /** The instance names from the top down. Empty for the top. */
  readonly path: readonly string[];
}

/** Every module of a design, each before those within it. */
export function modulesIn({ top }: Pick<Netlist, 'top'>): PlacedModule[] {
  const below = (module: ModuleNetlist, path: readonly string[]): PlacedModule[] => [
    { module, path },
    ...module.instances.flatMap((instance) => below(instance.module, [...path, instance.name])),
  ];
  return below(top, []);
}

/** Each net's name from the top, such as `receiver.dividers.count`. */
export function pathsIn(netlist: Pick<Netlist, 'top'>): Map<Net, string> {
  return new Map(
    modulesIn(netlist).flatMap(({ module, path }) => module.nets.map((net) => [net, [...path, net.name].join('.')])),
  );
}

export function isCombinational({ kind }: Net): boolean {
  return kind === 'wire' || kind === 'input' || kind === 'output';
}

/** The ports of a module's instances, each with its name in that module, such as `dividers.clear`. */
export function instancePortsIn(module: ModuleNetlist): Map<Net, string> {
  return new Map(
    module.instances.flatMap((instance) =>
      instance.module.nets
        .filter(({ kind }) => kind === 'input' || kind === 'output')
        .map((net) => [net, `${instance.name}.${net.name}`]),
    ),
  );
}

/** What a module's memories and ticks read at the clock edge, by the name of each. */
export function primitiveInputsIn(module: ModuleNetlist): (Pick<Net, 'name' | 'origin'> & { reads: Expression[] })[] {
  return [
    ...module.ticks.map(({ pulse, run }) => ({ name: pulse.name, origin: pulse.origin, reads: [run] })),
    ...module.memories.flatMap(({ name, reads, write }) => [
      ...reads.map(({ data, address, enable }) => ({ name, origin: data.origin, reads: [address, enable] })),
      ...(write ? [{ name, origin: write.origin, reads: [write.address, write.data, write.enable] }] : []),
    ]),
  ];
}

/** Every expression in a module, without those of its instances. */
export function expressionsOf(module: ModuleNetlist): Expression[] {
  return [...expressionsIn(module.statements), ...primitiveInputsIn(module).flatMap(({ reads }) => reads)];
}
