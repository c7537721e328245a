import { DesignError } from '../design-error.js';
import { combinationalOrder, type Drivers } from '../drivers.js';
import { netsReadBy } from '../expression.js';
import { modulesIn, pathsIn, primitiveInputsIn } from '../hierarchy.js';
import type { Net, Netlist } from '../netlist.js';
import type { Origin } from '../origin.js';
import { assignmentsIn } from '../statements.js';

/** A pin changes at any moment, so two registers that read it can disagree. Only a synchroniser may store it. */
export function checkUnsynchronisedPins(netlist: Netlist, drivers: Drivers): void {
  const pinBehind = new Map(netlist.top.nets.filter(({ kind }) => kind === 'input').map((pin) => [pin, pin]));
  const pinAmong = (nets: readonly Net[]): Net | undefined => nets.map((net) => pinBehind.get(net)).find(Boolean);
  for (const net of combinationalOrder(drivers).order) {
    const pin = pinAmong(drivers.get(net)!.reads);
    if (pin) pinBehind.set(net, pin);
  }
  const fault = (pin: Net, reader: string, origin: Origin): DesignError =>
    new DesignError(
      `The pin ${pin.name} reaches ${reader} with no synchroniser. Read it through m.synchronise().`,
      origin,
    );

  for (const [net, { reads, statements }] of drivers) {
    const pin = net.kind === 'register' && !net.synchroniser && pinAmong(reads);
    if (!pin) continue;
    const assignments = assignmentsIn(statements);
    const { origin } = assignments.find(({ value }) => pinAmong(netsReadBy([value]))) ?? assignments.at(-1)!;
    throw fault(pin, `the register ${pathsIn(netlist).get(net)}`, origin);
  }
  for (const { module, path } of modulesIn(netlist)) {
    for (const { name, reads, origin } of primitiveInputsIn(module)) {
      const pin = pinAmong(netsReadBy(reads));
      if (pin) throw fault(pin, [...path, name].join('.'), origin);
    }
  }
}
