import { DesignError } from '../design-error.js';
import { combinationalOrder, type Drivers } from '../drivers.js';
import { pathsIn } from '../hierarchy.js';
import { settlingOf, wiresInLoops } from '../loops.js';
import type { Net, Netlist } from '../netlist.js';
import { locate, type Origin } from '../origin.js';
import { assignmentsIn } from '../statements.js';

/** No bit depends on itself within one cycle, through any number of modules. */
export function checkCombinationalLoops(netlist: Pick<Netlist, 'top'>, drivers: Drivers): void {
  const { stuck } = settlingOf(wiresInLoops(drivers), drivers);
  const { loop } = combinationalOrder(new Map(stuck.map((net) => [net, drivers.get(net)!])));
  if (!loop) return;
  const paths = pathsIn(netlist);
  const originOf = (net: Net): Origin => assignmentsIn(drivers.get(net)!.statements).at(-1)!.origin;
  const [start, ...readers] = loop;
  const steps = readers.reverse().map((net) => `${paths.get(net)} (${locate(originOf(net))})`);
  const name = paths.get(start);
  throw new DesignError(
    `${name} depends on itself within one cycle: ${[name, ...steps, name].join(' → ')}. Put a register in the loop.`,
    originOf(start),
  );
}
