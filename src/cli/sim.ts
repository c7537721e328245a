import { Command } from 'commander';
import { InputError } from '../support/errors.js';
import { builtIns } from './built-ins.js';
import { describeSettings } from './describe.js';
import { builtInName, isDesignPath } from './load-design.js';
import { examples } from './options.js';

const HELP_FLAGS = ['-h', '--help'];

/** `args` is what follows `sim`, if that is the command. It decides which designs have to be loaded. */
export async function simCommand(args?: readonly string[]): Promise<Command> {
  const parent = new Command('sim')
    .description('Run a design in the simulator.')
    .helpCommand(false)
    .enablePositionalOptions();
  if (!args) return parent;
  const [first] = args;

  if (first === undefined || HELP_FLAGS.includes(first)) {
    for (const command of await Promise.all(builtIns.names.map(builtIns.simCommand))) parent.addCommand(command);
    parent
      .usage('<design> [options]')
      .addHelpText('after', '\nThe path of your own .ts file in place of a design runs its testbench.');
    return examples(parent, [
      'markspace sim bas2 --text "CQ DE N0CALL"',
      'markspace sim keyer --help',
      'markspace sim blink.ts --vcd blink.vcd',
    ]);
  }

  const later = first.startsWith('-') ? args.find((arg) => builtIns.names.includes(arg)) : undefined;
  if (later) throw new InputError(`Put the design before the options: markspace sim ${later} …`);
  if (first.startsWith('-') || isDesignPath(first)) return (await import('./sim-user-design.js')).userDesignCommand();
  const name = builtInName(first);
  const command = await builtIns.simCommand(name);
  if (first !== name) command.alias(first);
  if (args.some((arg) => HELP_FLAGS.includes(arg))) {
    command.addHelpText('after', `\nSettings:\n${describeSettings(await builtIns.design(name))}`);
  }
  return parent.addCommand(command);
}
