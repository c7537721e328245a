import { DesignError } from '../design-error.js';
import type { Drivers } from '../drivers.js';
import { instancePortsIn, isCombinational } from '../hierarchy.js';
import type { ModuleNetlist } from '../netlist.js';
import { alwaysAssigns, assignmentsIn } from '../statements.js';

/** A wire has a value in every cycle. One that kept its last value would be a latch. */
export function checkLatches(module: ModuleNetlist, drivers: Drivers): void {
  const ports = instancePortsIn(module);
  for (const net of [...module.nets, ...ports.keys()].filter(isCombinational)) {
    const driver = drivers.get(net);
    if (driver?.module !== module || alwaysAssigns(driver.statements)) continue;
    throw new DesignError(
      `${ports.get(net) ?? net.name} is driven in some cases only, which would make a latch. ` +
        'Drive a default first, or make it a register.',
      assignmentsIn(driver.statements)[0].origin,
    );
  }
}
