import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import type { Board } from '../fpga/boards/board.js';
import { BOARDS, DEFAULT_BOARD, findBoard } from '../fpga/boards/index.js';
import type { PinChoices } from '../fpga/boards/place.js';
import type { Config } from '../fpga/config/config.js';
import { ChoiceError } from '../fpga/design/choice-error.js';
import type { Configured, Design, Settings, SettingValue } from '../fpga/design/index.js';
import { readText } from '../support/files/text.js';
import { InputError } from '../support/errors.js';
import { looseKey, matchName } from '../support/loose-key.js';
import type { Netlist } from '../language/netlist/netlist.js';
import { listOf } from '../support/nearest.js';
import { builtIns } from './built-ins.js';
import { isDesignPath, loadDesign } from './load-design.js';

const MOST_CONFIG_BYTES = 1 << 20;

export interface DesignOptions {
  readonly board?: string;
  readonly set?: readonly string[];
  readonly config?: string;
}

/** What the user chose, with the command line winning over the config file. Setting names are as typed. */
export interface Choices extends Pick<Config, 'placeOf'> {
  readonly board?: Board;
  readonly settings: Readonly<Record<string, SettingValue>>;
  readonly pins: PinChoices;
}

/** `init` and the manual use this name, so a user may expect it to be read unasked, and get other pins than theirs. */
const USUAL_CONFIG = 'markspace.json';

function noteUnreadConfig(command: Command): void {
  if (command.opts().config !== undefined || !existsSync(USUAL_CONFIG)) return;
  console.error(`${USUAL_CONFIG} is not read. To use it, add --config ${USUAL_CONFIG}.`);
}

export function addDesignOptions(command: Command): Command {
  const boards = BOARDS.map((board) => (board === DEFAULT_BOARD ? `${board.name} (default)` : board.name));
  return command
    .option('--board <name>', `${boards.join(', ')}, or another from "markspace list"`)
    .option('--set <key=value>', 'a setting from "markspace list"; may be repeated', (pair, earlier: string[] = []) => [
      ...earlier,
      pair,
    ])
    .option('--config <file>', 'a JSON file of settings, pins and the board')
    .hook('preAction', noteUnreadConfig);
}

export function examples(command: Command, lines: readonly string[]): Command {
  return command.addHelpText('after', `\nExamples:\n${lines.map((line) => `  ${line}`).join('\n')}`);
}

function splitPair(pair: string): [string, string] {
  const equals = pair.indexOf('=');
  if (equals < 1) throw new InputError(`--set takes key=value, such as --set baud=50, not "${pair}".`);
  return [pair.slice(0, equals).trim(), pair.slice(equals + 1)];
}

/** A later spelling of a name replaces an earlier one. */
function merged(...layers: readonly (readonly [string, SettingValue])[][]): Record<string, SettingValue> {
  return Object.fromEntries(new Map(layers.flat().map((pair) => [looseKey(pair[0]), pair])).values());
}

async function readConfig(path: string | undefined): Promise<Config> {
  if (path === undefined) return { settings: {}, pins: {}, placeOf: () => undefined };
  const { parseConfig } = await import('../fpga/config/config.js');
  return parseConfig(readText(path, MOST_CONFIG_BYTES), path);
}

export async function readChoices(options: DesignOptions): Promise<Choices> {
  const config = await readConfig(options.config);
  const typed = (options.set ?? []).map(splitPair);
  const named = options.board;
  const isConfigs =
    named === undefined || (config.board !== undefined && looseKey(named) === looseKey(config.board.name));
  return {
    board: isConfigs ? config.board : findBoard(named),
    settings: merged(Object.entries(config.settings), typed),
    pins: config.pins,
    placeOf: (name) => (typed.some(([key]) => key === name) ? undefined : config.placeOf(name)),
  };
}

const noted = new Set<string>();

export function noteOnce(note: string): void {
  if (!noted.has(note)) console.error(note);
  noted.add(note);
}

/** One config file serves a whole shack: what it says for another built-in design is left out, with a note. */
export async function choicesFor(design: Design, options: DesignOptions): Promise<Choices> {
  const choices = await readChoices(options);
  const knows = (each: Design, table: 'settings' | 'pins', key: string): boolean =>
    matchName(table === 'pins' ? key.replace(/_(?:pressed|lit)$/, '_n') : key, Object.keys(each[table])) !== undefined;
  const strangers = (table: 'settings' | 'pins'): string[] =>
    Object.keys(choices[table]).filter((key) => !knows(design, table, key) && choices.placeOf(key));
  // The ports of a user's design need not be among its pins.
  const tables = builtIns.names.includes(design.name) ? (['settings', 'pins'] as const) : (['settings'] as const);
  if (tables.every((table) => strangers(table).length === 0)) return choices;
  const others = await Promise.all(builtIns.names.map(builtIns.design));
  const [settings, pins = []] = tables.map((table) =>
    strangers(table).filter((key) => others.some((other) => knows(other, table, key))),
  );
  const note = `${options.config}: ${design.name} has no use for ${listOf([...settings, ...pins], 'and')}, which other designs take.`;
  if (settings.length + pins.length > 0) noteOnce(note);
  const without = <Value>(table: Readonly<Record<string, Value>>, keys: readonly string[]): Record<string, Value> =>
    Object.fromEntries(Object.entries(table).filter(([key]) => !keys.includes(key)));
  return { ...choices, settings: without(choices.settings, settings), pins: without(choices.pins, pins) };
}

/** A file whose default export is a module has no pins. The board only gives it a clock rate. */
export async function designOrLibrary(
  nameOrPath: string,
  options: DesignOptions,
): Promise<Configured | { readonly netlist: Netlist }> {
  if (!isDesignPath(nameOrPath)) return configureFromOptions(nameOrPath, options);
  const { importDesignOrModule } = await import('../flow/project/import-design.js');
  const loaded = await importDesignOrModule(nameOrPath);
  if ('top' in loaded) return configureFromOptions(loaded, options);
  if (options.set)
    throw new InputError(
      `${nameOrPath} exports a module, which has no settings. Leave --set out, or export a design().`,
    );
  const { elaborate } = await import('../language/hdl/elaborate.js');
  const { board = DEFAULT_BOARD } = await readChoices(options);
  return { netlist: elaborate(loaded, { clockHz: board.clock.hz }) };
}

/** `design` is a built-in name, the path of a user's file or a design itself. `extraSettings` win over the user's. */
export async function configureFromOptions<Declared extends Settings = Settings>(
  design: string | Design<Declared>,
  options: DesignOptions,
  extraSettings: Readonly<Record<string, SettingValue>> = {},
): Promise<Configured<Declared>> {
  const loaded = typeof design === 'string' ? ((await loadDesign(design)) as Design<Declared>) : design;
  const choices = await choicesFor(loaded, options);
  const { configure } = await import('../fpga/design/configure.js');
  try {
    const settings = merged(Object.entries(choices.settings), Object.entries(extraSettings));
    const configured = configure(loaded, { ...choices, settings });
    loaded.notes?.(configured.settings, configured.board).forEach(noteOnce);
    return configured;
  } catch (error) {
    const place = error instanceof ChoiceError ? choices.placeOf(error.key) : undefined;
    throw place ? new InputError(`${place}: ${(error as Error).message}`) : error;
  }
}
