import { DesignError } from '../design-error.js';
import { instancePortsIn } from '../hierarchy.js';
import type { Assignment, ModuleNetlist, Net, Statement } from '../netlist.js';
import { locate } from '../origin.js';
import { assignmentsIn, bodiesOf } from '../statements.js';

function driverElsewhere({ kind }: Net, isInstancePort: boolean): string | undefined {
  if (isInstancePort) return kind === 'output' ? 'the instance, whose output it is' : undefined;
  if (kind === 'input') return 'the outside, as it is an input';
  return { read: 'its memory', tick: 'its tick', reset: 'the board' }[kind as string];
}

/** An assignment that always overrules an earlier one in its block, which therefore does nothing. */
function findOverruled(statements: readonly Statement[]): [earlier: Assignment, later: Assignment] | undefined {
  const earlier = new Map<Net, Assignment>();
  for (const statement of statements) {
    if (statement.kind === 'assign' && earlier.has(statement.target))
      return [earlier.get(statement.target)!, statement];
    const inner = statement.kind === 'assign' ? undefined : bodiesOf(statement).map(findOverruled).find(Boolean);
    if (inner) return inner;
    for (const assignment of assignmentsIn([statement])) earlier.set(assignment.target, assignment);
  }
  return undefined;
}

/** A default with exceptions after it is one driver. Two assignments of which one always loses are two. */
export function checkSecondDrivers(module: ModuleNetlist): void {
  const ports = instancePortsIn(module);
  const nameOf = (net: Net): string => ports.get(net) ?? net.name;
  for (const { target, origin } of assignmentsIn(module.statements)) {
    const driver = driverElsewhere(target, ports.has(target));
    if (driver) throw new DesignError(`${nameOf(target)} is already driven by ${driver}. It can only be read.`, origin);
  }
  const [earlier, later] = findOverruled(module.statements) ?? [];
  if (!earlier || !later) return;
  throw new DesignError(
    `${nameOf(later.target)} gets a second driver here, which always overrules the one at ${locate(earlier.origin)}. ` +
      'Remove one, or put the default first and the exception in a when().',
    later.origin,
  );
}
