import { DesignError } from '../design-error.js';
import { netsReadBy } from '../expression.js';
import { expressionsOf, inputsOfProperty, instancePortsIn, primitiveInputsIn } from '../hierarchy.js';
import type { ModuleNetlist, Net } from '../netlist.js';
import { locate, type Origin } from '../origin.js';
import { assignmentsIn, expressionsIn, statementsByTarget } from '../statements.js';

function firstUse(module: ModuleNetlist, net: Net): Origin {
  const assignments = assignmentsIn(module.statements);
  const underCondition = [...statementsByTarget(module.statements).values()]
    .filter((statements) => netsReadBy(expressionsIn(statements)).includes(net))
    .flatMap(assignmentsIn);
  const user =
    assignments.find(({ target, value }) => target === net || netsReadBy([value]).includes(net)) ??
    primitiveInputsIn(module).find(({ reads }) => netsReadBy(reads).includes(net)) ??
    underCondition.at(-1);
  return (user ?? net).origin;
}

/** A module may use only its own signals and its instances' ports, though a closure can hand it others. */
export function checkForeignSignals(module: ModuleNetlist): void {
  const visible = new Set([...module.nets, ...instancePortsIn(module).keys()]);
  const read = netsReadBy([...expressionsOf(module), ...(module.properties ?? []).flatMap(inputsOfProperty)]);
  const used = [...assignmentsIn(module.statements).map(({ target }) => target), ...read];
  const foreign = used.find((net) => !visible.has(net));
  if (!foreign) return;
  throw new DesignError(
    `${module.name} uses ${foreign.name}, which belongs to another module (${locate(foreign.origin)}). ` +
      'Pass it through a port.',
    firstUse(module, foreign),
  );
}
