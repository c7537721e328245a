import { spawnSync } from 'node:child_process';
import { readFileSync, statSync } from 'node:fs';
import { delimiter, resolve } from 'node:path';
import { ALL_BOARDS, type Board } from '../../fpga/boards/index.js';
import { FailureError, InputError } from '../../support/errors.js';
import { listOf } from '../../support/nearest.js';

const FILE_ARGUMENT = '{bin}';
const STANDARD_ERROR = 2;

const WHERE_TO_GET: Readonly<Record<string, string>> = {
  iceprog: 'part of IceStorm: "apt install fpga-icestorm" or "brew install icestorm"',
  openFPGALoader: '"apt install openfpgaloader" or "brew install openfpgaloader"',
  icesprog: 'in the tools folder of https://github.com/wuxx/icesugar',
  tinyprog: '"pip install tinyprog"',
  'dfu-util': '"apt install dfu-util" or "brew install dfu-util"',
  iCEburn: 'from https://github.com/davidcarne/iceBurn',
};

const USB_ACCESS: Partial<Record<NodeJS.Platform, string>> = {
  linux: 'Your user needs a udev rule for the board, as docs/building.md shows.',
  win32: 'Windows needs the libusbK driver on interface 0, which Zadig installs.',
};

function quoted(word: string, platform: NodeJS.Platform): string {
  if (platform === 'win32') return /^[\w+=:./\\-]+$/.test(word) ? word : `"${word.replaceAll('"', '""')}"`;
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}

/** A command as it would be typed, with no character that a terminal would obey. It is only ever shown. */
export function commandLine(words: readonly string[], platform: NodeJS.Platform = process.platform): string {
  const visible = (character: string): string => `\\u{${character.codePointAt(0)!.toString(16)}}`;
  return words.map((word) => quoted(word.replace(/[\p{Cc}\p{Cf}]/gu, visible), platform)).join(' ');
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

function pathOf(program: string): string | undefined {
  const folders = /[/\\]/.test(program) ? ['.'] : (process.env.PATH ?? '').split(delimiter);
  const endings = process.platform === 'win32' ? ['', '.exe', '.com'] : [''];
  const paths = folders.flatMap((folder) => endings.map((ending) => resolve(folder, program + ending)));
  return paths.find((path) => {
    try {
      return statSync(path).isFile();
    } catch {
      return false;
    }
  });
}

export interface Programmer {
  readonly words: readonly string[];
  /** One of the built-in boards runs just this command. */
  readonly isBuiltIn: boolean;
}

/** The first of the board's programmers that is installed. */
export function findProgrammer(board: Board, file: string): Programmer {
  const commands = programmerCommands(board, resolve(file));
  const index = commands.findIndex(([program]) => pathOf(program));
  if (index < 0) throw noneInstalled(board, file);
  const known = ALL_BOARDS.flatMap(({ programmers }) => programmers.map((words) => JSON.stringify(words)));
  return { words: commands[index], isBuiltIn: known.includes(JSON.stringify(board.programmers[index])) };
}

/** The iCESugar's `icesprog` is a script. On a processor that it does not know, such as Apple's, it ends in silence with status 0. */
function runIcesprog(args: readonly string[]): ReturnType<typeof spawnSync> {
  const result = spawnSync('icesprog', args, { stdio: ['inherit', 'pipe', 'pipe'], encoding: 'utf8' });
  const said = `${result.stdout ?? ''}${result.stderr ?? ''}`;
  process.stderr.write(said);
  if (result.status !== 0 || said !== '' || !/^#![^]*\buname\b/.test(readFileSync(pathOf('icesprog')!, 'latin1')))
    return result;
  throw new FailureError(
    'icesprog wrote nothing to the board: its script has no program for this computer. ' +
      `Build icesprog from tools/src, or copy ${args.at(-1)} to the board's iCELink drive.`,
  );
}

/** Runs the first of the board's programmers that is installed, with no shell in between, and gives its name. */
export function flash(board: Board, file: string): string {
  const [program, ...args] = findProgrammer(board, file).words;
  const { error, status, signal } =
    program === 'icesprog'
      ? runIcesprog(args)
      : spawnSync(program, args, { stdio: ['inherit', STANDARD_ERROR, STANDARD_ERROR] });
  if (error) throw new FailureError(`Cannot run ${program}: ${error.message}. Check that it is executable.`);
  if (status === 0) return program;
  const ending = signal ? `was stopped by ${signal}` : `failed with status ${status}`;
  const advice = ['Check the USB cable, and close any serial terminal.', USB_ACCESS[process.platform] ?? ''];
  throw new FailureError(`${commandLine([program, ...args])} ${ending}. ${advice.join(' ').trim()}`);
}

/** What to do between flashing and using the board. */
export function afterFlashing(board: Board, program: string): string[] {
  const hasLostPort = ['iceprog', 'openFPGALoader'].includes(program) && process.platform === 'linux';
  const replug = `${program} takes a serial port of the board away. If the port is missing, unplug the board and plug it in again.`;
  return board.afterFlashing ? [board.afterFlashing] : hasLostPort ? [replug] : [];
}
