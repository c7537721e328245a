import { Command } from 'commander';
import { megahertz } from '../fpga/boards/clock.js';
import { ALL_BOARDS, DEFAULT_BOARD, type Board } from '../fpga/boards/index.js';
import { builtIns } from './built-ins.js';
import { columns, describeSettings } from './describe.js';
import { loadDesign } from './load-design.js';
import { examples, readChoices, type DesignOptions } from './options.js';

function boardRow(board: Board): string[] {
  const chip = `${board.device.toUpperCase()} ${board.package.toUpperCase()}`;
  return [board.name, board.title, chip, `${megahertz(board.clock.hz)}${board === DEFAULT_BOARD ? ' (default)' : ''}`];
}

async function list(only: string | undefined, options: DesignOptions): Promise<void> {
  const { board = DEFAULT_BOARD } = await readChoices(options);
  const designs = await Promise.all((only === undefined ? builtIns.names : [only]).map(loadDesign));
  const sections = [
    `Designs:\n${columns(designs.map(({ name, summary = '' }) => [name, summary]))}`,
    ...(only === undefined ? [`Boards:\n${columns([...new Set([...ALL_BOARDS, board])].map(boardRow))}`] : []),
    ...designs.map(
      (design) =>
        `Settings of ${design.name}, with the defaults on the ${board.title}:\n${describeSettings(design, board)}`,
    ),
  ];
  process.stdout.write(`${sections.join('\n\n')}\n`);
}

export function listCommand(): Command {
  const command = new Command('list')
    .description("Show the designs, the boards and each design's settings.")
    .argument('[design]', 'show only this design, or your own .ts file')
    .option('--board <name>', 'show the defaults on this board')
    .option('--config <file>', 'take the board from this file')
    .action(list);
  return examples(command, ['markspace list', 'markspace list keyer --board icestick']);
}
