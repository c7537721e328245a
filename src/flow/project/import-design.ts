import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Design } from '../../fpga/design/design.js';
import { userLineOf } from '../../support/files/package.js';
import { readText } from '../../support/files/text.js';
import { DesignError } from '../../language/netlist/design-error.js';
import { InputError } from '../../support/errors.js';
import type { ModuleDefinition } from '../../language/hdl/index.js';
import { bundle } from './bundle.js';
import { designAmong, designOrModuleAmong, type Exports } from './exported-design.js';

/** Rejects if Node runs out of work while `loading` still waits, where it would end with no word. */
function unlessStalled(loading: Promise<Exports>): Promise<Exports> {
  return new Promise((resolve, reject) => {
    const giveUp = (): void => reject(new Error('It awaits something that never comes.'));
    process.once('beforeExit', giveUp);
    loading.then(resolve, reject).finally(() => process.off('beforeExit', giveUp));
  });
}

// Node applies a source map only to a module that comes from a file.
async function run(code: string, path: string): Promise<Exports> {
  const folder = mkdtempSync(join(tmpdir(), 'markspace-'));
  try {
    const bundled = join(folder, 'design.mjs');
    writeFileSync(bundled, code);
    return await unlessStalled(import(pathToFileURL(bundled).href)).catch((error: unknown) => {
      if (error instanceof DesignError) throw error;
      throw new InputError(`${userLineOf(error) ?? path}: ${error instanceof Error ? error.message : String(error)}`);
    });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

async function exportsOf(path: string, contents?: string): Promise<Exports> {
  // A file that cannot be read gets our own words, not the bundler's.
  if (contents === undefined) readText(path);
  if (!/\.[cm]?[jt]s$/i.test(path)) throw new InputError(`${path} is not a design file. Its name has to end in .ts.`);
  return run(await bundle(path, contents), path);
}

/** Runs a TypeScript file as it is, and gives the design that it exports. `contents` stands in for the file. */
export async function importDesign(path: string, contents?: string): Promise<Design> {
  return designAmong(await exportsOf(path, contents), path);
}

/** The same, but a file with no design may have a module as its default export. */
export async function importDesignOrModule(path: string): Promise<Design | ModuleDefinition> {
  return designOrModuleAmong(await exportsOf(path), path);
}
