import { compareText } from './identifiers.js';
import type { ModuleScope } from './module-scope.js';
import { printLiteral } from './print-term.js';
import { literal, widthOfCodes } from './term.js';

/** What follows `localparam`, for the named constants and then the states that a module's logic has mentioned. */
export function localParameters(scope: ModuleScope): string[] {
  const byName = (groups: string[][]): string[] =>
    groups.sort(([a], [b]) => compareText(a.split(' ')[1], b.split(' ')[1])).flat();
  const constants = [...scope.constants].map(([key, { value, width, radix }]) => [
    `[${width - 1}:0] ${scope.nameOf(key)} = ${printLiteral({ ...literal(value, width, value < 0n), radix })}`,
  ]);
  const states = [...scope.enumerations.values()].map((enumeration) => {
    const width = widthOfCodes(enumeration);
    return enumeration.members.map(
      (_, code) => `[${width - 1}:0] ${scope.state(enumeration, code)} = ${printLiteral(literal(BigInt(code), width))}`,
    );
  });
  return [...byName(constants), ...byName(states)];
}
