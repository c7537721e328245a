import { builtInDesign } from '../../src/exports/built-in-designs.js';
import { toolInputOf } from '../../src/flow/build/chip-input.js';
import { fitWarning } from '../../src/flow/build/size.js';
import { Cache, makeBitstream } from '../../src/flow/toolchain/index.js';
import { configure } from '../../src/fpga/design/index.js';

/** Their messages can be swapped into a routed chip. */
const DESIGNS = ['keyer', 'station'];

/** Notes each result of synthesis and routing, as JSON by its key. */
class NotingCache extends Cache {
  readonly noted = new Map<string, string>();

  override async remember<Result>(inputs: unknown, compute: () => Promise<Result>): Promise<Result> {
    const result = await super.remember(inputs, compute);
    if (!(result instanceof Uint8Array)) this.noted.set(await Cache.keyOf(inputs), JSON.stringify(result));
    return result;
  }
}

/** What a browser's cache would hold after a build at the default settings. */
export async function prebuilt(
  boards: readonly string[],
  onProgress: (step: string) => void,
): Promise<Map<string, string>> {
  const cache = new NotingCache();
  for (const board of boards) {
    for (const name of DESIGNS) {
      const configured = configure(await builtInDesign(name), { board });
      if (fitWarning(configured)) continue;
      onProgress(`Building ${name} for the ${configured.board.title}`);
      await makeBitstream(toolInputOf(configured), { cache });
    }
  }
  return cache.noted;
}
