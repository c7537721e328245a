import { Command, CommanderError } from 'commander';
import { FailureError } from '../support/errors.js';
import { ownManifest } from '../support/files/package.js';
import { useBuiltIns, type BuiltIns } from './built-ins.js';
import { examples } from './options.js';
import { BAD_USAGE, reportError } from './report-error.js';
import { explainUsage } from './usage.js';

/** Each is exported as `<name>Command` from the file of its name. */
const COMMANDS = ['list', 'build', 'flash', 'send', 'pins', 'sim', 'verify', 'prove', 'emit', 'diff', 'init', 'web'];

const VERSION_FLAGS = ['-V', '--version'];

async function loadCommand(name: string, args?: readonly string[]): Promise<Command> {
  return (await import(`./${name}.js`))[`${name}Command`](args);
}

/** Only the command that is named gets loaded. Help, and the nearest name for a mistyped one, need them all. */
function commandsFor([first, ...rest]: readonly string[]): Promise<Command[]> {
  const names = COMMANDS.includes(first) ? [first] : VERSION_FLAGS.includes(first) ? [] : COMMANDS;
  return Promise.all(names.map((name) => loadCommand(name, name === first ? rest : undefined)));
}

/** `help sim keyer` is `sim keyer --help`. */
function withHelpAsFlag(args: readonly string[]): readonly string[] {
  return args[0] === 'help' && COMMANDS.includes(args[1]) ? [...args.slice(1), '--help'] : args;
}

async function run(args: readonly string[]): Promise<void> {
  const program = new Command('markspace')
    .description('Simulates hardware written in TypeScript, emits its Verilog and builds iCE40 bitstreams.')
    .version(ownManifest().version)
    .enablePositionalOptions();
  examples(program, [
    'markspace list',
    'markspace sim bas2 --text "CQ DE N0CALL"',
    'markspace build keyer --board icestick --set wpm=25',
  ]);

  for (const command of await commandsFor(args)) program.addCommand(command);
  explainUsage(program, program.name());
  await program.parseAsync(args, { from: 'user' });
}

/** Runs the command on this process's command line. */
export async function main(designs: BuiltIns): Promise<void> {
  useBuiltIns(designs);
  // A reader that has seen enough, such as `head`, is no error. The command still owes its files and its exit status.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE') return;
    const reason = error.code === 'ENOSPC' ? 'the disk is full. Free some space, or send it elsewhere' : error.message;
    process.exit(reportError(new FailureError(`Cannot write to standard output: ${reason}.`)));
  });
  process.stderr.on('error', () => {});
  process.on('uncaughtException', (error) => process.exit(reportError(error)));

  try {
    await run(withHelpAsFlag(process.argv.slice(2)));
  } catch (error) {
    process.exitCode = error instanceof CommanderError ? (error.exitCode === 0 ? 0 : BAD_USAGE) : reportError(error);
  }
}
