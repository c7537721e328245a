// How a module that was written in Verilog is named and called.
import type { ForeignVerilog, ModuleNetlist } from '../netlist/netlist.js';
import { KEYWORDS } from './keywords.js';
import { portsOf } from './module-scope.js';
import type { ModuleNames } from './module-view.js';

const INTEGER_BITS = 32;

/** A foreign name cannot be changed, so one that is not plain is escaped. */
export function foreignName(name: string): string {
  return /^[A-Za-z_][\w$]*$/.test(name) && !KEYWORDS.has(name) ? name : `\\${name} `;
}

function parameterValue(value: string | number | bigint): string {
  if (typeof value === 'string') {
    const spelled = (byte: number): string =>
      /[ -~]/.test(String.fromCharCode(byte)) && !/["\\`]/.test(String.fromCharCode(byte))
        ? String.fromCharCode(byte)
        : `\\${byte.toString(8).padStart(3, '0')}`;
    return `"${[...new TextEncoder().encode(value)].map(spelled).join('')}"`;
  }
  if (typeof value === 'number' && !Number.isInteger(value)) return String(value);
  const whole = BigInt(value);
  if (BigInt.asIntN(INTEGER_BITS, whole) === whole) return String(whole);
  const width = whole.toString(2).length;
  return whole < 0n ? `-${width}'sd${-whole}` : `${width}'h${whole.toString(16)}`;
}

/** What stands before an instance's name: the module, and its parameters. */
export function foreignCall({ top, parameters }: Pick<ForeignVerilog, 'top' | 'parameters'>): string {
  const given = Object.entries(parameters).map(([name, value]) => `.${foreignName(name)}(${parameterValue(value)})`);
  return foreignName(top) + (given.length > 0 ? ` #(${given.join(', ')})` : '');
}

export function foreignNames(module: ModuleNetlist): ModuleNames {
  const nets = new Map(portsOf(module).map(({ name }) => [name, foreignName(name)]));
  return { nets, memories: new Map(), instances: new Map(), clocks: new Map() };
}
