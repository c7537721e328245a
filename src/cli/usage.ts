import type { Command } from 'commander';

const TYPOGRAPHIC_FLAG = /^-?[\u2010-\u2015\u2212]+-?([a-z][a-z-]*)/;

/** What was probably meant by the words that `command` could not place. */
function hintFor(command: Command): string | undefined {
  const flags = command.options.map(({ long }) => long);
  const dashed = command.args.map((word) => TYPOGRAPHIC_FLAG.exec(word)).find((match) => match !== null);
  if (dashed) return `"${dashed[0]}" has a typographic dash. Type two hyphens: --${dashed[1]}`;
  if (command.args.some((word) => word.startsWith('-'))) return undefined;
  const extra = `"${command.args[command.registeredArguments.length]}" is one too many.`;
  const given = command.opts();
  if (given.text !== undefined) return `${extra} Text with spaces in it needs straight quotes: --text "CQ DE N0CALL"`;
  if (given.set !== undefined) return `${extra} Each setting is one word, with its own --set: --set "key=a value"`;
  if (command.registeredArguments.length === 0 && flags.includes('--script'))
    return `${extra} A script follows --script.`;
  return `${extra} A path with spaces in it needs quotes${flags.includes('--board') ? ', and a board follows --board' : ''}.`;
}

function withHint(message: string, command: Command): string {
  const isExcess = message.includes('too many arguments');
  const hint = isExcess ? hintFor(command) : undefined;
  const takesSettings = command.options.some(({ long }) => long === '--set');
  if (hint) return `${message}${hint}\n`;
  if (!takesSettings || !/unknown option '--[^\n]*\n$/.test(message)) return message;
  return `${message}A design's settings follow --set, as key=value.\n`;
}

/** In `--screen --tune`, the parser would take the second flag for the name of a file. */
function refuseFlagAsValue(command: Command): void {
  const flags = command.options.map(({ long }) => long);
  const bare = command.options.find(
    (option) => option.long !== '--text' && flags.includes(command.getOptionValue(option.attributeName())),
  );
  if (bare) command.error(`error: option '${bare.flags}' argument missing`);
}

/** Gives a command, and those under it, our words for bad usage. `path` is how it is typed. */
export function explainUsage(command: Command, path: string): void {
  command
    .exitOverride()
    .showHelpAfterError(`Run "${path} --help" for the usage.`)
    .configureOutput({ outputError: (text, write) => write(withHint(text, command).replace(/^error:/, 'markspace:')) })
    .hook('preAction', refuseFlagAsValue);
  for (const child of command.commands) explainUsage(child, `${path} ${child.name()}`);
}
