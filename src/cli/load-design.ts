import { builtInDesign } from '../designs/index.js';
import type { Design } from '../designs/support/index.js';

export function isDesignPath(nameOrPath: string): boolean {
  return /[\\/.]/.test(nameOrPath);
}

export async function loadDesign(nameOrPath: string): Promise<Design> {
  if (!isDesignPath(nameOrPath)) return builtInDesign(nameOrPath);
  const { importDesign } = await import('../project/import-design.js');
  return importDesign(nameOrPath);
}
