import type { Command } from 'commander';
import { flash, requireProgrammer } from '../flow/build/programmer.js';
import { buildAndTell, buildingCommand, type BuildCommandOptions } from './build.js';
import { configureFromOptions, examples } from './options.js';

export function flashCommand(): Command {
  const command = buildingCommand('flash')
    .description("Build if needed, then run the board's programmer.")
    .action(async (design: string, options: BuildCommandOptions) => {
      const configured = await configureFromOptions(design, options);
      requireProgrammer(configured.board);
      const { bitstream } = await buildAndTell(configured, options);
      console.log(`Flashed with ${flash(configured.board, bitstream)}.`);
    });
  return examples(command, ['markspace flash bas2', 'markspace flash hell --board icesugar --config station.json']);
}
