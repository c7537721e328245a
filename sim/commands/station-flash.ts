import type { Outputs } from '../../src/cli/sim-outputs.js';
import type { Configured } from '../../src/fpga/design/index.js';
import type { Simulation } from '../../src/language/simulator/index.js';
import { hasFlash, type stationSettings } from '../../src/radio/station/settings.js';
import { InputError } from '../../src/support/errors.js';
import { openFlash } from '../station/flash-file.js';
import { attachFlash, readScreen } from '../station/surroundings.js';

/** Gives what joins a simulation to the flash of `--flash`. Without that option the flash is blank, and is not kept. */
export function flashFor(
  { settings, board }: Configured<typeof stationSettings>,
  outputs: Outputs,
  path: string | undefined,
): (sim: Simulation) => void {
  if (path === undefined) return (sim) => void attachFlash(sim);
  if (!hasFlash(settings, board)) {
    throw new InputError(
      `With saving=${settings.saving} on the ${board.title}, the station does not use the flash. Add --set saving=on, or leave --flash out.`,
    );
  }
  const memory = openFlash(outputs, path);
  return (sim) => {
    attachFlash(sim, memory);
    readScreen(sim, undefined, (notice) => console.error(`The screen says: ${notice}`));
  };
}
