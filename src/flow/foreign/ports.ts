import { input, output, Port, type Ports } from '../../language/hdl/ports.js';
import { signed, unsigned } from '../../language/hdl/shape.js';
import { describeShape } from '../../language/netlist/describe-shape.js';
import type { WordModule } from './cells.js';

export function portsOf({ ports }: WordModule, clocks: readonly string[]): Record<string, Port> {
  const entries = Object.entries(ports).filter(([name]) => !clocks.includes(name));
  return Object.fromEntries(
    entries.map(([name, port]) => [
      name,
      (port.direction === 'input' ? input : output)((port.signed ? signed : unsigned)(port.bits.length)),
    ]),
  );
}

const declared = ({ kind, shape }: Port): string => `${kind}(${describeShape({ ...shape, fraction: 0 })})`;

/** A module's ports as TypeScript, to paste into the `ports` option of `importVerilog`. */
export function portsText({ ports }: { readonly ports: Ports }): string {
  const key = (name: string): string => (/^[A-Za-z_$][\w$]*$/.test(name) ? name : JSON.stringify(name));
  return `{\n${Object.entries(ports)
    .map(([name, port]) => `  ${key(name)}: ${declared(port as Port)},\n`)
    .join('')}}`;
}

/** The first port that the author's declaration and the Verilog disagree on. */
export function firstMismatch(given: Ports, found: Readonly<Record<string, Port>>): string | undefined {
  return [...Object.keys(found), ...Object.keys(given)].find((name) => {
    const port = given[name];
    return !(port instanceof Port) || !Object.hasOwn(found, name) || declared(port) !== declared(found[name]);
  });
}
