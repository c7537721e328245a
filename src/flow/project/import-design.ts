import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { isDesign, type Design } from '../../fpga/design/design.js';
import { userLineOf } from '../../support/files/package.js';
import { readText } from '../../support/files/text.js';
import { DesignError } from '../../language/netlist/design-error.js';
import { InputError } from '../../support/errors.js';
import { listOf } from '../../support/nearest.js';
import { bundle } from './bundle.js';

type Exports = Readonly<Record<string, unknown>>;

function designAmong(exported: Exports, path: string): Design {
  if (isDesign(exported.default)) return exported.default;
  const names = Object.keys(exported).filter((name) => isDesign(exported[name]));
  if (new Set(names.map((name) => exported[name])).size === 1) return exported[names[0]] as Design;
  if (names.length > 1) {
    throw new InputError(
      `${path} exports the designs ${listOf(names, 'and')}. Choose one with: export default ${names[0]};`,
    );
  }
  throw new InputError(`${path} exports no design. Add: export default design({ name: 'my_design', top: myModule });`);
}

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

/** Runs a TypeScript file as it is, and gives the design that it exports. `contents` stands in for the file. */
export async function importDesign(path: string, contents?: string): Promise<Design> {
  // A file that cannot be read gets our own words, not the bundler's.
  if (contents === undefined) readText(path);
  if (!/\.[cm]?[jt]s$/i.test(path)) throw new InputError(`${path} is not a design file. Its name has to end in .ts.`);
  const exported = await run(await bundle(path, contents), path);
  const design = designAmong(exported, path);
  const { exercise } = exported;
  return typeof exercise === 'function' && !design.testbench
    ? { ...design, testbench: exercise as Design['testbench'] }
    : design;
}
