import { DesignError } from '../netlist/design-error.js';
import { constantOf } from '../netlist/expression.js';
import type { ModuleNetlist, Net } from '../netlist/netlist.js';
import { here } from '../netlist/origin.js';
import { assignmentsIn } from '../netlist/statements.js';
import { suggest } from '../../support/nearest.js';
import type { Builder } from './builder.js';
import { Draft, netOf, signalOf, type Elaboration } from './draft.js';
import { LIMITS } from './limits.js';
import { isModule, type ModuleDefinition } from './module.js';
import { mapPorts, Port, type Ports } from './ports.js';
import { boundsOf } from './shape.js';
import type { Value } from './value.js';

type BuilderFor = (draft: Draft) => Builder;
type Group = Readonly<Record<string, unknown>>;

function declarePorts(draft: Draft, ports: Ports): unknown {
  mapPorts(ports, ({ kind, shape, level, origin }, name) => {
    if (kind !== 'input') return draft.addNet(name, 'output', shape, { origin });
    const pulledUp = name.endsWith('_n') && !shape.enumeration && !shape.signed && shape.fraction === 0;
    const initial = level ?? (pulledUp ? boundsOf(shape)[1] : undefined);
    return draft.addNet(name, 'input', { ...shape, count: undefined }, { initial, origin });
  });
  const nets = new Map(draft.nets.map((net) => [net.name, net]));
  return mapPorts(ports, ({ kind, shape, level, origin }, name) => {
    const port = signalOf(nets.get(name)!, shape);
    if (kind !== 'outputRegister') return port;
    const register = draft.addSignal(`${name}_reg`, 'register', shape, { initial: level, origin });
    draft.assign(port, register);
    return register;
  });
}

function restUnusedInputs(draft: Draft): void {
  if (draft.optionalInputs.length === 0) return;
  const driven = new Set(assignmentsIn(draft.statements).map(({ target }) => target));
  for (const target of draft.optionalInputs.filter((net) => !driven.has(net))) {
    draft.add({ kind: 'assign', target, value: constantOf(target.initial, target), origin: target.origin });
  }
}

export function buildModule(
  definition: ModuleDefinition,
  elaboration: Elaboration,
  depth: number,
  builderFor: BuilderFor,
): ModuleNetlist {
  if (!isModule(definition)) {
    const mend = typeof definition === 'function' ? 'This is a function: call it' : 'Make one with module()';
    throw new DesignError(`Expected a module. ${mend}.`);
  }
  if (depth > LIMITS.nesting) {
    throw new DesignError(`${definition.name} is nested over ${LIMITS.nesting} deep. Give its recursion an end.`);
  }
  const draft = new Draft(definition.name, elaboration, depth);
  const result = definition.body(builderFor(draft), declarePorts(draft, definition.ports) as never);
  if (result instanceof Promise) {
    result.catch(() => {});
    throw new DesignError(
      `The body of ${definition.name} is async. Await what it needs before module().`,
      definition.origin,
    );
  }
  restUnusedInputs(draft);
  return draft.finish();
}

function connect(builder: Builder, ports: Ports, signals: Group, connections: Group, owner: string): void {
  for (const [key, connection] of Object.entries(connections)) {
    if (connection === undefined) continue;
    const port = Object.hasOwn(ports, key) ? ports[key] : undefined;
    if (!port) throw new DesignError(`${owner} has no port ${key}. ${suggest(key, Object.keys(ports))}`);
    if (!(port instanceof Port)) connect(builder, port, signals[key] as Group, connection as Group, `${owner}.${key}`);
    else if (port.kind === 'input') builder.drive(signals[key] as never, connection as never);
    else builder.drive(connection as never, signals[key] as never);
  }
}

/** Builds the module inside `parent`, and gives its ports. */
export function addInstance(
  parent: Draft,
  name: string,
  definition: ModuleDefinition,
  connections: object,
  builderFor: BuilderFor,
): unknown {
  parent.claim(name);
  const origin = here();
  const module = buildModule(definition, parent.elaboration, parent.depth + 1, builderFor);
  parent.instances.push({ name, module, origin });

  const nets = new Map<string, Net>(module.nets.map((net) => [net.name, net]));
  const signals = mapPorts(definition.ports, ({ kind, shape, level }, portName): Value => {
    const signal = signalOf(nets.get(portName)!, shape);
    if (kind === 'input' && level !== undefined) parent.optionalInputs.push(netOf(signal));
    return signal;
  });
  parent.unconditionally(() =>
    connect(builderFor(parent), definition.ports, signals as Group, connections as Group, name),
  );
  return signals;
}
