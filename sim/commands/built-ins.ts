import type { BuiltIns } from '../../src/cli/built-ins.js';
import { builtInDesign, DESIGN_NAMES } from '../../src/exports/built-in-designs.js';
import { exerciseOf } from '../testbenches/index.js';

export const RADIO: Omit<BuiltIns, 'webCommand'> = {
  names: DESIGN_NAMES,
  design: builtInDesign,
  // Each design's command is exported as `<name>Command` from the file of its name.
  simCommand: async (name) => (await import(`./${name}.js`))[`${name}Command`](),
  exercise: exerciseOf,
  sendCommand: async () => (await import('./send.js')).sendCommand(),
};
