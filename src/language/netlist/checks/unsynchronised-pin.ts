import { DesignError } from '../design-error.js';
import { spreadThroughWires, type Drivers } from '../drivers.js';
import { netsReadBy } from '../expression.js';
import { modulesIn, pathsIn, primitiveInputsIn } from '../hierarchy.js';
import type { Net, Netlist } from '../netlist.js';
import type { Origin } from '../origin.js';
import { assignmentsIn } from '../statements.js';

/**
 * A pin changes at any moment, so two registers that read it can disagree. Only a synchroniser may store it. Foreign
 * Verilog is trusted to bring its own.
 */
export function checkUnsynchronisedPins(netlist: Netlist, drivers: Drivers): void {
  const pins = netlist.top.nets.filter(({ kind, synchronous }) => kind === 'input' && !synchronous);
  const reached = spreadThroughWires(pins, drivers);
  const pinAmong = (nets: readonly Net[]): Net | undefined => nets.map((net) => reached.get(net)?.[0]).find(Boolean);
  const fault = (pin: Net, reader: string, origin: Origin): DesignError =>
    new DesignError(
      `The pin ${pin.name} reaches ${reader} with no synchroniser. Read it through m.synchronise().`,
      origin,
    );

  for (const [net, { module, reads, statements }] of drivers) {
    const pin = net.kind === 'register' && !net.synchroniser && !module.foreign && pinAmong(reads);
    if (!pin) continue;
    const assignments = assignmentsIn(statements);
    const { origin } = assignments.find(({ value }) => pinAmong(netsReadBy([value]))) ?? assignments.at(-1)!;
    throw fault(pin, `the register ${pathsIn(netlist).get(net)}`, origin);
  }
  for (const { module, path } of modulesIn(netlist).filter((each) => !each.module.foreign)) {
    for (const { name, reads, origin } of primitiveInputsIn(module)) {
      const pin = pinAmong(netsReadBy(reads));
      if (pin) throw fault(pin, [...path, name].join('.'), origin);
    }
  }
}
