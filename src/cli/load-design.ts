import { existsSync } from 'node:fs';
import type { Design } from '../fpga/design/index.js';
import { InputError } from '../support/errors.js';
import { matchName, requireName } from '../support/loose-key.js';
import { builtIns } from './built-ins.js';

export function isDesignPath(nameOrPath: string): boolean {
  return /[\\/.]/.test(nameOrPath);
}

export function builtInName(typed: string): string {
  if (matchName(typed, builtIns.names) || !existsSync(`${typed}.ts`))
    return requireName('design', typed, builtIns.names);
  throw new InputError(`Unknown design "${typed}". Did you mean the file ${typed}.ts?`);
}

export async function loadDesign(nameOrPath: string): Promise<Design> {
  if (!isDesignPath(nameOrPath)) return builtIns.design(builtInName(nameOrPath));
  const { importDesign } = await import('../flow/project/import-design.js');
  return importDesign(nameOrPath);
}

/** The testbench of the design in a user's file. */
export function testbenchIn(path: string, { testbench }: Design): NonNullable<Design['testbench']> {
  const example = 'design({ name, top, *testbench(sim) { yield ms(1); } })';
  if (!testbench) throw new InputError(`${path} has no testbench. Add one to its design: ${example}.`);
  return (sim, configured) => {
    const process = testbench(sim, configured);
    if (Symbol.iterator in Object(process)) return process;
    throw new InputError(`The testbench in ${path} is no generator. Put a * before its name: ${example}.`);
  };
}
