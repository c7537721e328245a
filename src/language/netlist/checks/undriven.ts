import { DesignError } from '../design-error.js';
import type { Drivers } from '../drivers.js';
import type { ModuleNetlist, NetKind } from '../netlist.js';

const SETTERS: Partial<Record<NetKind, string>> = { wire: 'm.drive()', output: 'm.drive()', register: 'm.next()' };

/** Nothing floats: each wire, output, register and instance input is set somewhere. */
export function checkUndriven(module: ModuleNetlist, drivers: Drivers): void {
  for (const net of module.nets) {
    const setter = SETTERS[net.kind];
    if (!setter || drivers.has(net)) continue;
    throw new DesignError(`Nothing drives the ${net.kind} ${net.name}. Set it with ${setter}.`, net.origin);
  }
  for (const { name, module: inner, origin } of module.instances) {
    const open = inner.nets.find((net) => net.kind === 'input' && !drivers.has(net));
    if (!open) continue;
    throw new DesignError(
      `Nothing drives the input ${name}.${open.name}. Connect it, or set it with m.drive().`,
      origin,
    );
  }
}
