import { bitsPerSecond } from '../../src/radio/bas2/dividers.js';
import { FIGS, LETTERS, SPACE } from '../../src/radio/bas2/baudot.js';
import type { bas2 } from '../../src/radio/bas2/design.js';
import type { Configured } from '../../src/fpga/design/index.js';
import { ms, us } from '../../src/language/hdl/index.js';
import type { Process, Signal, Simulation } from '../../src/language/simulator/index.js';
import { Teleprinter } from '../teleprinter.js';

/** The beam never rests, so the shortest run is at the highest speed. */
export const exerciseSettings = { baud: 300 };

function* press(contact: Signal): Process<void> {
  yield us(50);
  contact.set(0);
  yield us(50);
  contact.set(1);
}

/** A figure, a space that unshifts, a letter and every contact. The last frame shows all three characters. */
export function* exercise(sim: Simulation, { settings }: Configured<typeof bas2.settings>): Process<void> {
  const teleprinter = new Teleprinter(sim.io.line_in, { ...settings, baud: bitsPerSecond(settings.baud), stopBits: 1 });
  const r = LETTERS.indexOf('R');
  for (const name of ['figures_n', 'letters_n', 'uos_n', 'reset_n']) yield* press(sim.io[name]);
  yield us(50);
  yield* teleprinter.sendCodes([FIGS, r, SPACE, r]);
  yield ms(12);
}
