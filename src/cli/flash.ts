import { createInterface } from 'node:readline';
import type { Command } from 'commander';
import { afterFlashing, commandLine, findProgrammer, flash, requireProgrammer } from '../flow/build/programmer.js';
import { FailureError } from '../support/errors.js';
import { buildAndTell, buildingCommand, type BuildCommandOptions } from './build.js';
import { configureFromOptions, examples } from './options.js';

async function isAgreed(question: string): Promise<boolean> {
  process.stderr.write(`${question} [y/N] `);
  const lines = createInterface({ input: process.stdin, terminal: false });
  const { value = '' } = await lines[Symbol.asyncIterator]().next();
  lines.close();
  return /^y(?:es)?$/i.test(value.trim());
}

export function flashCommand(): Command {
  const command = buildingCommand('flash')
    .description("Build if needed, then run the board's programmer.")
    .action(async (design: string, options: BuildCommandOptions) => {
      const configured = await configureFromOptions(design, options);
      requireProgrammer(configured.board);
      const { bitstream } = await buildAndTell(configured, options);
      const { words, isBuiltIn } = findProgrammer(configured.board, bitstream);
      console.error(`Programmer: ${commandLine(words)}`);
      const question = `This command comes from ${options.config}, and no built-in board uses it. Run it?`;
      if (!isBuiltIn && process.stdin.isTTY && !(await isAgreed(question)))
        throw new FailureError(`Nothing was run. The bitstream is ready in ${bitstream}.`);
      const program = flash(configured.board, bitstream);
      console.log(`Flashed with ${program}.`);
      for (const advice of afterFlashing(configured.board, program)) console.error(advice);
    });
  return examples(command, ['markspace flash bas2', 'markspace flash hell --board icesugar --config station.json']);
}
