import { describeShape } from '../describe-shape.js';
import { DesignError } from '../design-error.js';
import { holds, type BitShape, type Expression } from '../expression.js';
import { instancePortsIn } from '../hierarchy.js';
import type { ModuleNetlist } from '../netlist.js';
import type { Origin } from '../origin.js';
import { assignmentsIn } from '../statements.js';

export function checkWidth(
  name: string,
  target: BitShape & { fraction?: number },
  value: Expression,
  origin: Origin,
): void {
  if (holds(target, value)) return;
  const given = describeShape({ ...value, fraction: target.fraction });
  const mend =
    target.signed === value.signed
      ? `Narrow it with .truncate(${target.width}), .wrap() or .saturate(), or widen ${name}.`
      : 'Convert it with .wrap() or .saturate().';
  throw new DesignError(`${name} is ${describeShape(target)}, and cannot hold a value of ${given}. ${mend}`, origin);
}

/** Nothing is assigned a value that it cannot always hold. */
export function checkWidths(module: ModuleNetlist): void {
  const ports = instancePortsIn(module);
  for (const { target, value, origin } of assignmentsIn(module.statements)) {
    checkWidth(ports.get(target) ?? target.name, target, value, origin);
  }
  for (const memory of module.memories) {
    const { name, reads } = memory;
    const [write] = memory.writes;
    const address = { width: memory.addressWidth, signed: false };
    for (const read of reads) checkWidth(`the address of ${name}`, address, read.address, read.data.origin);
    if (!write) continue;
    checkWidth(`the address of ${name}`, address, write.address, write.origin);
    checkWidth(`a word of ${name}`, memory, write.data, write.origin);
  }
}
