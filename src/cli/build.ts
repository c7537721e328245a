import { Command } from 'commander';
import type { BuildResult } from '../flow/build/index.js';
import { commandLine, programmerCommands } from '../flow/build/programmer.js';
import type { Configured } from '../fpga/design/index.js';
import { shownPath } from '../support/files/package.js';
import {
  addDesignOptions,
  choicesFor,
  configureFromOptions,
  examples,
  noteOnce,
  type DesignOptions,
} from './options.js';
import { withProgress } from './progress.js';

export interface BuildCommandOptions extends DesignOptions {
  readonly out?: string;
}

/** The argument and the options that `build` and `flash` share. */
export function buildingCommand(name: string): Command {
  const command = new Command(name).argument('<design>', 'a name from "markspace list", or your own .ts file');
  return addDesignOptions(command).option('--out <folder>', 'where the outputs go (default: build/<design>-<board>)');
}

/** Builds, and prints the notes and the figures. */
export async function buildAndTell(configured: Configured, options: BuildCommandOptions): Promise<BuildResult> {
  const { buildConfigured } = await import('../flow/build/build.js');
  const choices = { ...(await choicesFor(configured.design, options)), out: options.out };
  const result = await withProgress((onProgress) => buildConfigured(configured, { ...choices, onProgress }));
  result.notes.forEach(noteOnce);
  const { cells, ram, spram, dsp, clock, otherClocks } = result.report;
  const rateOf = ({ requiredMHz, achievedMHz }: typeof clock): string =>
    `${requiredMHz} MHz (${achievedMHz === null ? 'no timed path' : `up to ${achievedMHz} MHz`})`;
  console.log(`Built ${configured.design.name} for the ${configured.board.title}.`);
  console.log(`  Logic cells  ${cells.used} of ${cells.available}`);
  console.log(`  Block RAMs   ${ram.used} of ${ram.available}`);
  if (spram.used > 0) console.log(`  SPRAMs       ${spram.used} of ${spram.available}`);
  if (dsp.used > 0) console.log(`  Multipliers  ${dsp.used} of ${dsp.available}`);
  console.log(`  Clock        ${rateOf(clock)}`);
  for (const [name, other] of Object.entries(otherClocks)) console.log(`  Clock        ${rateOf(other)}: ${name}`);
  console.log(`  Bitstream    ${result.bitstream}`);
  return result;
}

function sameOptions({ board, set = [], config, out }: BuildCommandOptions): string[] {
  const pairs = [['--board', board], ['--config', config], ...set.map((pair) => ['--set', pair]), ['--out', out]];
  return pairs.flatMap(([flag, value]) => (value === undefined ? [] : [flag!, value]));
}

/** How the user reached this program. Without `--no`, npx could fetch another package of this name. */
function ownCommand(): string[] {
  if (process.env.npm_command) return ['npx', '--no', 'markspace'];
  return process.argv[1].endsWith('.js') ? ['node', shownPath(process.argv[1])] : ['markspace'];
}

export function buildCommand(): Command {
  const command = buildingCommand('build')
    .description('Build a bitstream, with its Verilog, constraints, report and logs.')
    .action(async (design: string, options: BuildCommandOptions) => {
      const configured = await configureFromOptions(design, options);
      const { bitstream } = await buildAndTell(configured, options);
      const [programmer] = programmerCommands(configured.board, bitstream);
      if (!programmer) return;
      console.error(`To flash it:   ${commandLine([...ownCommand(), 'flash', design, ...sameOptions(options)])}`);
      console.error(`Or directly:   ${commandLine(programmer)}`);
    });
  return examples(command, [
    'markspace build bas2',
    'markspace build keyer --board icestick --set wpm=25',
    'markspace build blinker.ts --out firmware',
  ]);
}
