import { InputError } from '../support/errors.js';
import { matchName } from '../support/loose-key.js';
import { suggest } from '../support/nearest.js';
import type { Design } from './support/design.js';

export const DESIGN_NAMES: readonly string[] = ['bas2', 'rtty', 'hell', 'keyer', 'station'];

/** Loads one design's circuits and no others. Each is the export of its own name in the file of that name. */
export async function builtInDesign(typed: string): Promise<Design> {
  const name = matchName(typed, DESIGN_NAMES);
  if (!name) throw new InputError(`Unknown design "${typed}". ${suggest(typed, DESIGN_NAMES)}`);
  return (await import(`./${name}.js`))[name];
}
