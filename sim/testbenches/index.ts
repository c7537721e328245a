import type { Configured, SettingValue } from '../../src/fpga/design/index.js';
import type { Process, Simulation } from '../../src/language/simulator/index.js';

/** A short run that works every part of a built-in design. */
export interface Exercise {
  exercise(sim: Simulation, configured: Configured): Process<unknown>;
  /** Settings that bring in parts which the defaults leave out, or that shorten the run. */
  readonly exerciseSettings?: Readonly<Record<string, SettingValue>>;
}

/** `name` is one of `DESIGN_NAMES`. */
export function exerciseOf(name: string): Promise<Exercise> {
  return import(/* @vite-ignore */ `./${name}.js`);
}
