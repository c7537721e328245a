import type { Net, Statement } from '../netlist/netlist.js';
import { assignmentsIn } from '../netlist/statements.js';

/** The registers that share an `always` block: those that one `when` or `match` sets, on one clock and reset. */
export function registerGroups(registers: readonly Net[], statements: readonly Statement[]): Net[][] {
  const groupOf = new Map(registers.map((net) => [net, new Set([net])]));
  const areAlike = (one: Net, other: Net): boolean =>
    one.domain === other.domain && Boolean(one.ignoresReset) === Boolean(other.ignoresReset);
  for (const statement of statements) {
    const firsts: Net[] = [];
    for (const { target } of assignmentsIn([statement]).filter((each) => groupOf.has(each.target))) {
      const first = firsts.find((other) => areAlike(other, target)) ?? firsts[firsts.push(target) - 1];
      const [kept, joining] = [groupOf.get(first)!, groupOf.get(target)!];
      if (kept !== joining) for (const net of joining) groupOf.set(net, kept.add(net));
    }
  }
  const inOrder = new Map<Set<Net>, Net[]>();
  for (const [net, group] of groupOf) if (!inOrder.get(group)?.push(net)) inOrder.set(group, [net]);
  return [...inOrder.values()];
}
