import { clocksOf, isCombinational, modulesIn } from '../../language/netlist/hierarchy.js';
import { referenceTo, type Expression } from '../../language/netlist/expression.js';
import { lowerTicks } from '../../language/netlist/lower-tick.js';
import type { Clocked, Domain, ModuleNetlist, Net, Netlist } from '../../language/netlist/netlist.js';
import { and, plainNet, when } from '../../language/netlist/nodes.js';
import { mapModules } from '../../language/netlist/rewrite.js';
import { splitStatements } from '../../language/netlist/statements.js';

/**
 * A design of several clocks as one of steps, with an input `<clock>_edge` for each clock that says whether it has an
 * edge in this step. What holds for that holds at any rates and phases. It uses `netlist` up.
 */
export function onOneClock(netlist: Netlist): Netlist {
  const clocks = clocksOf(netlist.top);
  if (clocks.length === 1) return netlist;
  const edges = new Map<Domain | undefined, Net>(
    clocks.map((domain) => [domain, plainNet(`${domain?.name ?? 'main'}_edge`, 'input')]),
  );
  const gated = (enable: Expression, { domain }: Clocked): Expression => and(referenceTo(edges.get(domain)!), enable);
  const top = mapModules(netlist.top, (given): ModuleNetlist => {
    const module = lowerTicks(given);
    const groups = splitStatements(module.statements, (net) =>
      isCombinational(net) ? 'wires' : edges.get(net.domain)!,
    );
    for (const { reads, writes } of module.memories) {
      for (const port of reads) Object.assign(port, { enable: gated(port.enable, port.data) });
      for (const port of writes) Object.assign(port, { enable: gated(port.enable, port), domain: undefined });
    }
    return {
      ...module,
      domain: undefined,
      foreign: module.foreign && { ...module.foreign, clocks: [] },
      statements: [...groups].flatMap(([edge, statements]) =>
        edge === 'wires' ? statements : [when(referenceTo(edge), statements)],
      ),
      properties: module.properties?.map((each) => ({ ...each, enable: gated(each.enable, each), domain: undefined })),
    };
  });
  for (const net of modulesIn({ top }).flatMap(({ module }) => module.nets)) Object.assign(net, { domain: undefined });
  return { ...netlist, top: { ...top, nets: [...edges.values(), ...top.nets] } };
}
