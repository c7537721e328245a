import { operandsOf, referenceTo, type Expression } from './expression.js';
import type { ModuleNetlist, Net, Statement } from './netlist.js';

/** The same operator on other operands. */
export function withOperands(node: Expression, map: (operand: Expression) => Expression): Expression {
  switch (node.op) {
    case 'constant':
    case 'net':
      return node;
    case 'not':
    case 'parity':
    case 'bits':
    case 'load':
      return { ...node, operand: map(node.operand) };
    case 'concat':
      return { ...node, parts: node.parts.map(map) };
    case 'mux':
      return { ...node, condition: map(node.condition), whenTrue: map(node.whenTrue), whenFalse: map(node.whenFalse) };
    default:
      return { ...node, left: map(node.left), right: map(node.right) };
  }
}

/** Gives expressions with `replace`'s answer for each net that it has one for. Shared nodes stay shared. */
export function replacing(replace: (net: Net) => Expression | undefined): (expression: Expression) => Expression {
  const known = new Map<Expression, Expression>();
  const map = (node: Expression): Expression => {
    if (!known.has(node)) known.set(node, node.op === 'net' ? (replace(node.net) ?? node) : withOperands(node, map));
    return known.get(node)!;
  };
  return map;
}

export function mapStatements(
  statements: readonly Statement[],
  map: (expression: Expression) => Expression,
  retarget: (target: Net) => Net,
): Statement[] {
  const within = (body: readonly Statement[]): Statement[] => mapStatements(body, map, retarget);
  return statements.map((statement): Statement => {
    if (statement.kind === 'assign') {
      return { ...statement, target: retarget(statement.target), value: map(statement.value) };
    }
    const otherwise = within(statement.otherwise);
    if (statement.kind === 'match') {
      const cases = statement.cases.map(({ values, body }) => ({ values, body: within(body) }));
      return { ...statement, subject: map(statement.subject), cases, otherwise };
    }
    const branches = statement.branches.map(({ condition, body }) => ({
      condition: map(condition),
      body: within(body),
    }));
    return { kind: 'when', branches, otherwise };
  });
}

/** The module with some of its own wires and registers replaced by others of the same shape. */
export function withNetsReplaced(module: ModuleNetlist, replacements: ReadonlyMap<Net, Net>): ModuleNetlist {
  const netFor = (net: Net): Net => replacements.get(net) ?? net;
  const map = replacing((net) => (replacements.has(net) ? referenceTo(netFor(net)) : undefined));
  return {
    ...module,
    nets: module.nets.map(netFor),
    statements: mapStatements(module.statements, map, netFor),
    ticks: module.ticks.map((tick) => ({ ...tick, run: map(tick.run) })),
    properties: module.properties?.map((each) => ({
      ...each,
      condition: map(each.condition),
      enable: map(each.enable),
    })),
    memories: module.memories.map((memory) => ({
      ...memory,
      reads: memory.reads.map((port) => ({ ...port, address: map(port.address), enable: map(port.enable) })),
      writes: memory.writes.map(({ address, data, enable, lanes, ...port }) => ({
        ...port,
        address: map(address),
        data: map(data),
        enable: map(enable),
        lanes: lanes && map(lanes),
      })),
    })),
  };
}

/** The design with `map` applied to each module, the innermost first. */
export function mapModules(top: ModuleNetlist, map: (module: ModuleNetlist) => ModuleNetlist): ModuleNetlist {
  const instances = top.instances.map((instance) => ({ ...instance, module: mapModules(instance.module, map) }));
  return map({ ...top, instances });
}

/** Whether two expressions are built alike, as far as a shallow look can tell. */
export function isSame(one: Expression, other: Expression, depthLeft = 5): boolean {
  if (one === other) return true;
  if (one.op !== other.op || one.width !== other.width || one.signed !== other.signed) return false;
  if (one.op === 'net' && other.op === 'net') return one.net === other.net;
  if (one.op === 'constant' && other.op === 'constant') return one.value === other.value;
  if (one.op === 'bits' && other.op === 'bits' && one.low !== other.low) return false;
  // Expressions share their parts, so comparing to any depth could take exponential time.
  if (depthLeft === 0 || one.op === 'load') return false;
  const [these, those] = [operandsOf(one), operandsOf(other)];
  return these.length === those.length && these.every((each, index) => isSame(each, those[index], depthLeft - 1));
}
