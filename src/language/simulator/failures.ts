import { DesignError } from '../netlist/design-error.js';
import { modulesIn } from '../netlist/hierarchy.js';
import type { Netlist } from '../netlist/netlist.js';
import type { Check } from './compiler/layout.js';

/** A property, or a rule of the language, that a simulation has found broken. */
export class CheckFailure extends DesignError {
  constructor(
    problem: string,
    origin: ConstructorParameters<typeof DesignError>[1],
    /** @internal */
    readonly check: Check,
    /** The cycle in which it was broken. */
    readonly cycle: number,
  ) {
    super(problem, origin);
  }
}

export function failureOf(netlist: Netlist, check: Check, shown: bigint, cycle: number): CheckFailure {
  const { module, path } = modulesIn(netlist).find(({ module: { properties = [], memories } }) =>
    [...properties, ...memories.flatMap(({ reads }) => reads)].includes(check),
  )!;
  if ('data' in check) {
    const { name } = module.memories.find(({ reads }) => reads.includes(check))!;
    const problem =
      `In cycle ${cycle}, word ${shown} of ${[...path, name].join('.')} is read, but it was never written. On the chip it holds anything. ` +
      'Write it first, or give the read an enable.';
    return new CheckFailure(problem, check.data.origin, check, cycle);
  }
  const where = path.length > 0 ? ` (in ${path.join('.')})` : '';
  const problem = check.implied
    ? `In cycle ${cycle}${where}: ${check.implied.problem(shown)}`
    : `The ${check.kind === 'assume' ? 'assumption' : 'assertion'} ${[...path, check.name].join('.')} failed in cycle ${cycle}.`;
  return new CheckFailure(problem, check.origin, check, cycle);
}
