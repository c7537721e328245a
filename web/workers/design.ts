// Answers the page's questions about the built-in designs, and builds them.
import { parse } from 'jsonc-parser';
import { builtInDesign, DESIGN_NAMES } from '../../src/exports/built-in-designs.js';
import { fitWarning } from '../../src/flow/build/size.js';
import { ALL_BOARDS, DEFAULT_BOARD, type Board } from '../../src/fpga/boards/index.js';
import { parseConfig } from '../../src/fpga/config/config.js';
import { configure, type Design, type SettingValue } from '../../src/fpga/design/index.js';
import { chosenSettings } from '../../src/fpga/design/resolve-settings.js';
import { looseKey, matchName } from '../../src/support/loose-key.js';
import { suggest } from '../../src/support/nearest.js';
import { TextStreamDecoder } from '../../src/support/text-decoder.js';
import { Channel, messageOf, type Port, type ToolService } from '../channel.js';
import { built } from './building.js';
import { useTools } from './host.js';
import { choicesIn, type Shack } from './shack.js';

export interface Field {
  readonly name: string;
  readonly help: string;
  readonly accepts: string;
  readonly choices?: readonly SettingValue[];
  readonly usual: SettingValue;
  /** What the given value means, if it is right. */
  readonly value?: SettingValue;
  readonly problem?: string;
}

export interface Wire {
  readonly signal: string;
  readonly position: string;
  readonly pin: string;
  readonly direction: string;
  readonly advice: string;
  readonly isOnBoard: boolean;
}

export interface Description {
  readonly design: string;
  readonly fields: readonly Field[];
  readonly board: Pick<Board, 'name' | 'title' | 'connectors'>;
  readonly wires: readonly Wire[];
  readonly notes: readonly string[];
  /** Why these settings give no circuit. */
  readonly problem?: string;
  /** Why the circuit will not go on this board. */
  readonly misfit?: string;
}

const allDesigns = (): Promise<Design[]> => Promise.all(DESIGN_NAMES.map(builtInDesign));

function fieldsOf(design: Design, board: Board, given: Shack['settings']): Field[] {
  return Object.entries(design.settings).map(([name, { help, accepts, choices, defaultOn }]) => {
    const field = { name, help, accepts, choices, usual: defaultOn(board) };
    try {
      return { ...field, value: chosenSettings(design, { [name]: given[name] })[name] };
    } catch (error) {
      return { ...field, problem: messageOf(error) };
    }
  });
}

const handlers = {
  catalogue: async () => ({
    designs: (await allDesigns()).map(({ name, summary = '' }) => ({ name, summary })),
    boards: ALL_BOARDS.map(({ name, title, device }) => ({ name, title, device })),
  }),

  async describe(shack: Shack): Promise<Description> {
    const design = await builtInDesign(shack.design);
    const choices = choicesIn(shack, design);
    const board = (choices.board ?? DEFAULT_BOARD) as Board;
    const bare = { design: design.name, fields: fieldsOf(design, board, shack.settings), board, wires: [], notes: [] };
    let configured;
    try {
      configured = configure(design, choices);
      const wires = configured.placement.signals.flatMap(({ port, pads, direction, wire = '' }) =>
        pads.map(({ position, pin, part, bit }) => {
          const signal = pads.at(-1)!.bit > 0 ? `${port}[${bit}]` : port;
          return { signal, position, pin, direction, advice: wire, isOnBoard: part !== undefined };
        }),
      );
      return {
        ...bare,
        wires,
        notes: configured.notes,
        misfit: fitWarning(configured)?.replace(/ Run "markspace.*/, ''),
      };
    } catch (error) {
      return { ...bare, [configured ? 'misfit' : 'problem']: messageOf(error) };
    }
  },

  /** A config file, with each setting under its own name. */
  async readConfig(bytes: Uint8Array, name: string): Promise<Omit<Shack, 'design'>> {
    const text = new TextStreamDecoder(name).end(bytes);
    const { board = DEFAULT_BOARD, settings, pins, placeOf } = parseConfig(text, name);
    const known = [...new Set((await allDesigns()).flatMap((design) => Object.keys(design.settings)))];
    const named = Object.entries(settings).map(([key, value]) => {
      const setting = matchName(key, known);
      if (!setting) throw new Error(`${placeOf(key)}: No design has the setting "${key}". ${suggest(key, known)}`);
      return [setting, value];
    });
    const [, described] = Object.entries(parse(text)).find(([key]) => looseKey(key) === 'board') ?? [];
    return {
      board: typeof described === 'object' && described ? described : board.name,
      settings: Object.fromEntries(named),
      pins,
    };
  },

  async build(shack: Shack) {
    const design = await builtInDesign(shack.design);
    const choices = choicesIn(shack, design);
    return built(configure(design, choices), choices);
  },
};

export type DesignWorker = typeof handlers;

useTools(new Channel<ToolService>(self as Port, handlers));
