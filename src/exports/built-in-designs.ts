import { InputError } from '../support/errors.js';
import { matchName } from '../support/loose-key.js';
import { suggest } from '../support/nearest.js';
import type { Design } from '../fpga/design/design.js';

const LOADERS: Readonly<Record<string, () => Promise<Design>>> = {
  bas2: async () => (await import('../radio/bas2/design.js')).bas2,
  rtty: async () => (await import('../radio/rtty/design.js')).rtty,
  hell: async () => (await import('../radio/hell/design.js')).hell,
  keyer: async () => (await import('../radio/keyer/design.js')).keyer,
  station: async () => (await import('../radio/station/design.js')).station,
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
