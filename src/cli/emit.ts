import { Command } from 'commander';
import type { GeneratedDesign } from '../flow/review/generate.js';
import { InputError } from '../support/errors.js';
import { builtIns } from './built-ins.js';
import { addDesignOptions, choicesFor, designOrLibrary, examples, type DesignOptions } from './options.js';

/** The argument and the options that `emit` and `diff` share. */
export function generatingCommand(name: string): Command {
  const help = 'a name from "markspace list", or your own .ts file (default: every built-in design)';
  return addDesignOptions(new Command(name).argument('[design]', help));
}

export async function generateFromOptions(
  design: string | undefined,
  options: DesignOptions,
): Promise<GeneratedDesign[]> {
  if (design === undefined && (options.set || options.config)) {
    throw new InputError('Settings belong to one design. Name the design that --set or --config is for.');
  }
  const { generate, generateLibrary } = await import('../flow/review/generate.js');

  const generated: GeneratedDesign[] = [];
  for (const name of design === undefined ? builtIns.names : [design]) {
    const subject = await designOrLibrary(name, options);
    generated.push(
      'design' in subject
        ? generate(subject, await choicesFor(subject.design, options))
        : generateLibrary(subject.netlist),
    );
  }
  return generated;
}

export function emitCommand(): Command {
  const command = generatingCommand('emit')
    .description('Rewrite rtl-out/ and constraints/ in the current folder.')
    .action(async (design: string | undefined, options: DesignOptions) => {
      const { changedFiles, storeChanges } = await import('../flow/review/file-changes.js');
      const { readFolder } = await import('../flow/review/stored.js');
      const generated = await generateFromOptions(design, options);
      const changes = generated.flatMap((one) => changedFiles(readFolder(one), one.files));
      storeChanges(changes);
      for (const { path, after } of changes) console.log(`${after === undefined ? 'Removed' : 'Wrote'} ${path}`);
      if (changes.length === 0) console.error('rtl-out/ and constraints/ are up to date.');
    });
  return examples(command, ['markspace emit', 'markspace emit bas2', 'markspace emit blinker.ts --board icestick']);
}
