// Wires that read themselves as words, while no single bit does: a Gray decoder, or a carry chain.
import { combinationalOrder, type Driver, type Drivers } from './drivers.js';
import { constantOf, netsReadBy, operandsOf, referenceTo, type Expression } from './expression.js';
import { isCombinational } from './hierarchy.js';
import type { Net, Statement } from './netlist.js';
import { assign } from './nodes.js';
import { mapStatements, replacing } from './rewrite.js';
import { bodiesOf, expressionsIn } from './statements.js';

/** The wires that lie on a loop of words, or between two such loops. */
export function wiresInLoops(drivers: Drivers): Set<Net> {
  if (!combinationalOrder(drivers).loop) return new Set();
  const wires = new Set([...drivers.keys()].filter(isCombinational));
  const readersOf = new Map<Net, Net[]>([...wires].map((wire) => [wire, []]));
  for (const wire of wires) for (const read of drivers.get(wire)!.reads) readersOf.get(read)?.push(wire);
  const isLinked = (nets: readonly Net[]): boolean => nets.some((net) => wires.has(net));
  const pending = [...wires];
  for (const wire of pending) {
    if (!wires.has(wire)) continue;
    const [reads, readers] = [drivers.get(wire)!.reads, readersOf.get(wire)!];
    if (isLinked(reads) && isLinked(readers)) continue;
    wires.delete(wire);
    pending.push(...reads, ...readers);
  }
  return wires;
}

const bitsBelow = (width: number): bigint => (1n << BigInt(width)) - 1n;

/** Which bits of each node may still be wrong, given those of the nets. Arithmetic spreads one to all, as X does. */
function unsettledIn(ofNet: ReadonlyMap<Net, bigint>): (node: Expression) => bigint {
  const known = new Map<Expression, bigint>();
  const extended = (node: Expression): bigint => (node.signed ? BigInt.asIntN(node.width, of(node)) : of(node));
  const compute = (node: Expression): bigint => {
    switch (node.op) {
      case 'net':
        return ofNet.get(node.net) ?? 0n;
      case 'not':
      case 'and':
      case 'or':
      case 'xor':
        return operandsOf(node).reduce((bits, operand) => bits | extended(operand), 0n);
      case 'bits':
        return extended(node.operand) >> BigInt(node.low);
      case 'concat':
        return node.parts.reduce((above, part) => (above << BigInt(part.width)) | of(part), 0n);
      case 'mux':
        return of(node.condition) ? -1n : extended(node.whenTrue) | extended(node.whenFalse);
      default:
        return operandsOf(node).some((operand) => of(operand)) ? -1n : 0n;
    }
  };
  const of = (node: Expression): bigint => {
    if (!known.has(node)) known.set(node, compute(node) & bitsBelow(node.width));
    return known.get(node)!;
  };
  return extended;
}

function unsettledAfter(statements: readonly Statement[], of: (node: Expression) => bigint): bigint {
  return statements.reduce((bits, statement) => {
    if (statement.kind === 'assign') return bits | of(statement.value);
    const tests =
      statement.kind === 'when' ? statement.branches.map(({ condition }) => condition) : [statement.subject];
    return tests.some(of) ? -1n : bodiesOf(statement).reduce((all, body) => all | unsettledAfter(body, of), bits);
  }, 0n);
}

/**
 * Computes the wires over and over, each round from the one before, until every bit is settled. Gives the wires that
 * are still open after each round, and those with a bit that never settles.
 */
export function settlingOf(wires: ReadonlySet<Net>, drivers: Drivers): { rounds: Net[][]; stuck: Net[] } {
  let open = new Map([...wires].map((wire) => [wire, bitsBelow(wire.width)]));
  const rounds: Net[][] = [];
  while (open.size > 0) {
    const of = unsettledIn(open);
    const after = [...open.keys()].map((wire) => {
      return [wire, unsettledAfter(drivers.get(wire)!.statements, of) & bitsBelow(wire.width)] as const;
    });
    if (after.every(([wire, bits]) => bits === open.get(wire))) break;
    open = new Map(after.filter(([, bits]) => bits !== 0n));
    rounds.push([...open.keys()]);
  }
  return { rounds, stuck: [...open.keys()] };
}

/** The same logic with no loop: each round before a wire's last has a copy of that wire. */
export function withLoopsUnrolled(drivers: Drivers): Drivers {
  const wires = wiresInLoops(drivers);
  if (wires.size === 0) return drivers;
  const unrolled = new Map<Net, Driver>(drivers);
  const define = (net: Net, original: Net, statements: Statement[]): void => {
    const { module } = drivers.get(original)!;
    unrolled.set(net, { module, statements, reads: netsReadBy(expressionsIn(statements)) });
  };
  const latest = new Map<Net, Expression>([...wires].map((wire) => [wire, constantOf(0n, wire)]));
  let open = [...wires];
  for (const stillOpen of settlingOf(wires, drivers).rounds) {
    const before = new Map(latest);
    const map = replacing((net) => before.get(net));
    for (const wire of open) {
      const copy: Net = { ...wire, kind: 'wire' };
      define(
        copy,
        wire,
        mapStatements(drivers.get(wire)!.statements, map, () => copy),
      );
      latest.set(wire, referenceTo(copy));
    }
    open = stillOpen;
  }
  for (const wire of wires) define(wire, wire, [assign(wire, latest.get(wire)!)]);
  return unrolled;
}
