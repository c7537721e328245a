import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import type { Board } from '../../fpga/boards/index.js';
import { FailureError, InputError } from '../../support/errors.js';
import { listOf } from '../../support/nearest.js';

const FILE_ARGUMENT = '{bin}';
const STANDARD_ERROR = 2;

const WHERE_TO_GET: Readonly<Record<string, string>> = {
  iceprog: 'part of IceStorm: "apt install fpga-icestorm" or "brew install icestorm"',
  openFPGALoader: '"apt install openfpgaloader" or "brew install openfpgaloader"',
  icesprog: 'in the tools folder of https://github.com/wuxx/icesugar',
  tinyprog: '"pip install tinyprog"',
};

/** A command as it would be typed. It is only ever shown. */
export function commandLine(words: readonly string[]): string {
  return words.map((word) => (/^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`)).join(' ');
}

/** The board's commands for loading `file`, best first. */
export function programmerCommands(board: Board, file: string): string[][] {
  const path = file.startsWith('-') ? `./${file}` : file;
  return board.programmers.map((words) => words.map((word) => word.replaceAll(FILE_ARGUMENT, () => path)));
}

export function requireProgrammer(board: Board): void {
  if (board.programmers.length > 0) return;
  throw new InputError(`The board ${board.name} names no programmer. Give it "programmers" in the config file.`);
}

function noneInstalled(board: Board, file: string): FailureError {
  const programs = board.programmers.map(([program]) => program);
  const hints = programs.flatMap((program) =>
    WHERE_TO_GET[program] ? [`  ${program}: ${WHERE_TO_GET[program]}`] : [],
  );
  const problem = `No programmer for the ${board.title} was found. Install ${listOf(programs)}, and try again.`;
  return new FailureError([problem, ...hints, `The bitstream is ready in ${file}.`].join('\n'));
}

/** Runs the first of the board's programmers that is installed, with no shell in between, and gives its name. */
export function flash(board: Board, file: string): string {
  for (const [program, ...args] of programmerCommands(board, resolve(file))) {
    const { error, status, signal } = spawnSync(program, args, { stdio: ['inherit', STANDARD_ERROR, STANDARD_ERROR] });
    if ((error as NodeJS.ErrnoException | undefined)?.code === 'ENOENT') continue;
    if (error) throw new FailureError(`Cannot run ${program}: ${error.message}. Check that it is executable.`);
    if (status === 0) return program;
    const ending = signal ? `was stopped by ${signal}` : `failed with status ${status}`;
    const mend = 'Check the USB cable, close any serial terminal, and see that you may use the USB device.';
    throw new FailureError(`${commandLine([program, ...args])} ${ending}. ${mend}`);
  }
  throw noneInstalled(board, file);
}
