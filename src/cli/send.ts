import type { Command } from 'commander';
import { builtIns } from './built-ins.js';

export function sendCommand(): Promise<Command> {
  return builtIns.sendCommand();
}
