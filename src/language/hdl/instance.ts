import { DesignError } from '../netlist/design-error.js';
import { constantOf } from '../netlist/expression.js';
import type { ModuleNetlist, Net } from '../netlist/netlist.js';
import { here } from '../netlist/origin.js';
import { assignmentsIn } from '../netlist/statements.js';
import { suggest } from '../../support/nearest.js';
import type { Builder } from './builder.js';
import type { Clock } from './clock.js';
import { declarePorts } from './declare-ports.js';
import { Draft, netOf, signalOf, type Elaboration } from './draft.js';
import { LIMITS } from './limits.js';
import { isModule, type ModuleDefinition } from './module.js';
import { mapPorts, Port, type Ports } from './ports.js';
import { isTerm } from './term.js';
import type { Value } from './value.js';

type BuilderFor = (draft: Draft) => Builder;
type Group = Readonly<Record<string, unknown>>;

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
  clock: Clock,
  builderFor: BuilderFor,
): ModuleNetlist {
  if (!isModule(definition)) {
    const isPending = (definition as unknown) instanceof Promise;
    const mend =
      typeof definition === 'function'
        ? 'This is a function: call it'
        : isPending
          ? 'This is a promise: await it before module()'
          : 'Make one with module()';
    throw new DesignError(`Expected a module. ${mend}.`);
  }
  if (definition.foreign) return definition.foreign((given = clock) => elaboration.domains.of(given));
  if (elaboration.open.length > LIMITS.nesting) {
    throw new DesignError(`${definition.name} is nested over ${LIMITS.nesting} deep. Give its recursion an end.`);
  }
  const draft = new Draft(definition.name, elaboration, clock);
  elaboration.open.push(draft);
  const result = definition.body(builderFor(draft), declarePorts(draft, definition.ports) as never);
  if (result instanceof Promise) {
    result.catch(() => {});
    throw new DesignError(
      `The body of ${definition.name} is async. Await what it needs before module().`,
      definition.origin,
    );
  }
  restUnusedInputs(draft);
  const netlist = draft.finish(definition.description);
  elaboration.open.pop();
  return netlist;
}

function connect(builder: Builder, ports: Ports, signals: Group, connections: Group, owner: string): void {
  if (typeof connections !== 'object' || connections === null || isTerm(connections)) {
    throw new DesignError(`Connect ${owner} with an object of its ports: { ${Object.keys(ports).join(', ')} }.`);
  }
  for (const [key, connection] of Object.entries(connections)) {
    if (connection === undefined) continue;
    const port = Object.hasOwn(ports, key) ? ports[key] : undefined;
    if (!port) throw new DesignError(`${owner} has no port ${key}. ${suggest(key, Object.keys(ports))}`);
    if (!(port instanceof Port))
      connect(builder, port as Ports, signals[key] as Group, connection as Group, `${owner}.${key}`);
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
  const module = buildModule(definition, parent.elaboration, parent.clock, builderFor);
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
