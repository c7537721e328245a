import { isDesign, type Design } from '../designs/support/design.js';
import { userLineOf } from '../files/package.js';
import { readText } from '../files/text.js';
import { DesignError } from '../netlist/design-error.js';
import { InputError } from '../support/errors.js';
import { listOf } from '../support/nearest.js';
import { bundle, dataUrl } from './bundle.js';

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

async function run(code: string, path: string): Promise<Exports> {
  try {
    return await import(dataUrl('text/javascript', code));
  } catch (error) {
    if (error instanceof DesignError) throw error;
    const message = error instanceof Error ? error.message : String(error);
    throw new InputError(`${userLineOf(error) ?? path}: ${message.replace(/data:text\/javascript\S*/g, path)}`);
  }
}

/** Runs a user's TypeScript file as it is, and gives the design that it exports. */
export async function importDesign(path: string): Promise<Design> {
  readText(path);
  if (!/\.[cm]?[jt]s$/.test(path)) throw new InputError(`${path} is not a design file. Its name has to end in .ts.`);
  const exported = await run(await bundle(path), path);
  const design = designAmong(exported, path);
  const { exercise } = exported;
  return typeof exercise === 'function' && !design.testbench
    ? { ...design, testbench: exercise as Design['testbench'] }
    : design;
}
