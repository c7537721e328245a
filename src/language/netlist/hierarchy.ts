import type { Expression } from './expression.js';
import type { Domain, ModuleNetlist, Net, Netlist, Property, WritePort } from './netlist.js';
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

export function isPort({ kind }: Net): boolean {
  return kind === 'input' || kind === 'output';
}

export function inputsOfProperty({ condition, enable }: Property): Expression[] {
  return [condition, enable];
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

export function inputsOfWrite({ address, data, enable, lanes }: WritePort): Expression[] {
  return lanes ? [address, data, enable, lanes] : [address, data, enable];
}

export interface PrimitiveInput extends Pick<Net, 'name' | 'origin' | 'domain'> {
  readonly reads: Expression[];
}

/** What a module's memories and ticks read at the clock edge, by the name of each. */
export function primitiveInputsIn(module: ModuleNetlist): PrimitiveInput[] {
  const input = (name: string, { origin, domain }: Net | WritePort, reads: Expression[]): PrimitiveInput => ({
    name,
    origin,
    domain,
    reads,
  });
  return [
    ...module.ticks.map(({ pulse, run }) => input(pulse.name, pulse, [run])),
    ...module.memories.flatMap(({ name, reads, writes }) => [
      ...reads.map(({ data, address, enable }) => input(name, data, [address, enable])),
      ...writes.map((write) => input(name, write, inputsOfWrite(write))),
    ]),
  ];
}

/** The clocks that a module and all within it use, with `undefined` for the main one. Its own comes first. */
export function clocksOf(top: ModuleNetlist): (Domain | undefined)[] {
  const used = modulesIn({ top }).flatMap(({ module }) => [
    module,
    ...module.nets.filter((net) => !isCombinational(net) || net.synchronous),
    ...primitiveInputsIn(module),
    ...(module.properties ?? []),
    ...(module.foreign?.clocks ?? []),
  ]);
  return [...new Set(used.map(({ domain }) => domain))];
}

/** A design's clocks beside the main one. */
export function domainsIn({ top }: Pick<Netlist, 'top'>): Domain[] {
  return clocksOf(top).filter((domain) => domain !== undefined);
}

/** Every expression in a module's logic, without those of its instances and its properties. */
export function expressionsOf(module: ModuleNetlist): Expression[] {
  return [...expressionsIn(module.statements), ...primitiveInputsIn(module).flatMap(({ reads }) => reads)];
}
