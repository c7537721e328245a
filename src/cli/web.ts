import type { Command } from 'commander';
import { builtIns } from './built-ins.js';

export function webCommand(): Promise<Command> {
  return builtIns.webCommand();
}
