import { Command } from 'commander';
import { DEFAULT_BOARD, findBoard } from '../fpga/boards/index.js';
import { InputError } from '../support/errors.js';
import { examples } from './options.js';

async function init(folder: string, options: { readonly board: string }): Promise<void> {
  if (folder === '') throw new InputError('The name of the folder is empty. Give . for the current one.');
  const { initProject } = await import('../flow/project/init.js');
  const { paths, source } = await initProject(folder, findBoard(options.board));
  console.log(paths.join('\n'));
  if ('folder' in source) {
    console.error(
      `The project takes markspace from ${source.folder}. For CI on another machine, install it there from a git URL or a tarball.`,
    );
  }
  console.error(`Next, in ${folder}: npm install, npm test, npm run build`);
}

export function initCommand(): Command {
  const command = new Command('init')
    .description('Start a project of your own: a design, a test and a CI workflow.')
    .argument('<folder>', 'it is made if need be, and nothing in it is overwritten')
    .option('--board <name>', 'a board from "markspace list"', DEFAULT_BOARD.name)
    .action(init);
  return examples(command, ['markspace init blink', 'markspace init "my design" --board icestick']);
}
