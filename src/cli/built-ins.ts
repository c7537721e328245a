import type { Command } from 'commander';
import type { Configured, Design, SettingValue } from '../fpga/design/index.js';
import type { Process, Simulation } from '../language/simulator/index.js';

/** A short run that works every part of a built-in design. */
export interface Exercise {
  exercise(sim: Simulation, configured: Configured): Process<unknown>;
  /** Settings that bring in parts which the defaults leave out, or that shorten the run. */
  readonly exerciseSettings?: Readonly<Record<string, SettingValue>>;
}

/** The designs that commands know by name. Each is loaded only when it is asked for. */
export interface BuiltIns {
  readonly names: readonly string[];
  design(name: string): Promise<Design>;
  simCommand(name: string): Promise<Command>;
  exercise(name: string): Promise<Exercise>;
  /** `markspace send`, which knows how the designs take text. */
  sendCommand(): Promise<Command>;
  webCommand(): Promise<Command>;
}

/** Set once, by the entry point. */
export let builtIns: BuiltIns;

export function useBuiltIns(given: BuiltIns): void {
  builtIns = given;
}
