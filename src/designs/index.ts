import { InputError } from '../support/errors.js';
import { matchName } from '../support/loose-key.js';
import { suggest } from '../support/nearest.js';
import type { Design } from './support/design.js';

const LOADERS: Readonly<Record<string, () => Promise<Design>>> = {
  bas2: async () => (await import('./bas2.js')).bas2,
  rtty: async () => (await import('./rtty.js')).rtty,
  hell: async () => (await import('./hell.js')).hell,
  keyer: async () => (await import('./keyer.js')).keyer,
  station: async () => (await import('./station.js')).station,
};

export const DESIGN_NAMES: readonly string[] = Object.keys(LOADERS);

export function designName(typed: string): string {
  const name = matchName(typed, DESIGN_NAMES);
  if (!name) throw new InputError(`Unknown design "${typed}". ${suggest(typed, DESIGN_NAMES)}`);
  return name;
}

/** Loads one design's circuits and no others. */
export async function builtInDesign(typed: string): Promise<Design> {
  return LOADERS[designName(typed)]();
}
