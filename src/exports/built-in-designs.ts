import { requireName } from '../support/loose-key.js';
import type { Design } from '../fpga/design/design.js';

const LOADERS: Readonly<Record<string, () => Promise<Design>>> = {
  bas2: async () => (await import('../radio/bas2/design.js')).bas2,
  rtty: async () => (await import('../radio/rtty/design.js')).rtty,
  hell: async () => (await import('../radio/hell/design.js')).hell,
  keyer: async () => (await import('../radio/keyer/design.js')).keyer,
  station: async () => (await import('../radio/station/design.js')).station,
};

export const DESIGN_NAMES: readonly string[] = Object.keys(LOADERS);

/** Loads one design's circuits and no others. */
export async function builtInDesign(typed: string): Promise<Design> {
  return LOADERS[requireName('design', typed, DESIGN_NAMES)]();
}
