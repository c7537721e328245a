import { DesignError } from '../design-error.js';
import { spreadThroughWires, type Drivers } from '../drivers.js';
import { netsReadBy, type Expression } from '../expression.js';
import { clocksOf, isCombinational, modulesIn, pathsIn, primitiveInputsIn } from '../hierarchy.js';
import type { Domain, Net, Netlist } from '../netlist.js';
import { locate, type Origin } from '../origin.js';
import { assignmentsIn } from '../statements.js';

const titleOf = (domain: Domain | undefined): string => (domain ? `the clock ${domain.name}` : 'the main clock');

/** The bits of stored signals that a value only passes on. Nothing if any gate stands between. */
function wiredFrom(value: Expression, drivers: Drivers): Net[] | undefined {
  if (value.op === 'bits' || value.op === 'not') return wiredFrom(value.operand, drivers);
  if (value.op === 'constant') return [];
  if (value.op === 'concat') {
    const parts = value.parts.map((part) => wiredFrom(part, drivers));
    return parts.every((part) => part !== undefined) ? parts.flat() : undefined;
  }
  if (value.op !== 'net') return undefined;
  const [only, ...others] = (isCombinational(value.net) && drivers.get(value.net)?.statements) || [];
  if (!only) return [value.net];
  return only.kind === 'assign' && others.length === 0 ? wiredFrom(only.value, drivers) : undefined;
}

function problemWithSynchroniser(net: Net, drivers: Drivers): string | undefined {
  if (net.width > 1 && !net.crossesWord) {
    return (
      `A synchroniser is for one bit, and the ${net.width} bits of this word can arrive in different cycles. ` +
      'Send words through crossingFifo(). If only one bit changes at a time, give m.synchronise() { gray: true }.'
    );
  }
  const [{ value }] = assignmentsIn(drivers.get(net)!.statements);
  return wiredFrom(value, drivers)
    ? undefined
    : 'Logic before a synchroniser can glitch. Put a register after the logic.';
}

/** Nothing reads a signal of another clock, but a synchroniser that takes one bit straight from a register. */
export function checkClockCrossings(netlist: Netlist, drivers: Drivers): void {
  const clocks = clocksOf(netlist.top);
  if (clocks.length === 1) return;
  const [modules, names] = [modulesIn(netlist), pathsIn(netlist)];
  const stored = [...names.keys()].filter((net) => !isCombinational(net) || net.synchronous);

  for (const clock of clocks) {
    const reached = spreadThroughWires(
      stored.filter(({ domain }) => domain === clock),
      drivers,
    );
    const pathAmong = (nets: readonly Net[]): readonly Net[] | undefined =>
      nets.map((net) => reached.get(net)).find(Boolean);
    const fault = (path: readonly Net[], reader: string, to: Domain | undefined, origin: Origin, mend?: string) => {
      const steps = path.map((net) => `${names.get(net)} (${locate(net.origin)})`);
      return new DesignError(
        `${names.get(path[0])} is on ${titleOf(clock)}, and reaches ${reader} on ${titleOf(to)}: ` +
          `${[...steps, reader].join(' → ')}. ` +
          (mend ?? 'Cross a level with m.synchronise(), a pulse with pulseCrossing(), and words with crossingFifo().'),
        origin,
      );
    };
    for (const [net, { module, reads, statements }] of drivers) {
      const path = !isCombinational(net) && net.domain !== clock && pathAmong(reads);
      // Foreign Verilog with several clocks is trusted to cross between them itself.
      if (!path || (module.foreign?.clocks.some(({ domain }) => domain === clock) ?? false)) continue;
      const problem = net.synchroniser ? problemWithSynchroniser(net, drivers) : undefined;
      if (net.synchroniser && !problem) continue;
      const assignments = assignmentsIn(statements);
      const { origin } = assignments.find(({ value }) => pathAmong(netsReadBy([value]))) ?? assignments.at(-1)!;
      throw fault(path, names.get(net)!, net.domain, module.foreign ? path.at(-1)!.origin : origin, problem);
    }
    for (const { module, path: instances } of modules.filter((each) => !each.module.foreign)) {
      for (const { name, reads, origin, domain } of primitiveInputsIn(module)) {
        const path = domain !== clock && pathAmong(netsReadBy(reads));
        if (path) throw fault(path, [...instances, name].join('.'), domain, origin);
      }
    }
  }
}
