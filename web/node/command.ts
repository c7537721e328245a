import { Command, InvalidArgumentError } from 'commander';
import { examples } from '../../src/cli/options.js';
import { withProgress } from '../../src/cli/progress.js';
import { InputError } from '../../src/support/errors.js';
import { prepareFolder, replaceOutputs } from '../../src/support/files/atomic.js';

const USUAL_PORT = 7373;

interface WebOptions {
  readonly port?: number;
  readonly out?: string;
  readonly prebuild?: string[];
}

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) < 2 ** 16) return Number(text);
  throw new InvalidArgumentError('Give a number from 1024 to 65535, or 0 for any free port.');
}

async function web({ port, out, prebuild = [] }: WebOptions): Promise<void> {
  if (out !== undefined && port !== undefined)
    throw new InputError('Give either --port to serve, or --out to write the site.');
  if (out !== undefined) prepareFolder(out);
  const { makeSite } = await import('./site.js');
  const site = await withProgress((onProgress) => makeSite(prebuild, onProgress));
  if (out === undefined) {
    const { serve } = await import('./server.js');
    return console.log(await serve(site, port ?? USUAL_PORT));
  }
  const files = await withProgress((onProgress) => {
    onProgress('Compressing the tools');
    return Promise.all([...site].map(async ([path, read]) => [path, await read()] as const));
  });
  replaceOutputs(out, new Map(files), []);
  console.log(`Wrote the workbench to ${out}. Any web server can serve that folder.`);
}

export function webCommand(): Command {
  const command = new Command('web')
    .description('Serve the workbench on this computer, or write it as a static site.')
    .option('--port <number>', `the port on 127.0.0.1 (default: ${USUAL_PORT})`, parsePort)
    .option('--out <folder>', 'write the site there, and serve nothing')
    .option(
      '--prebuild <boards...>',
      "build keyer and station for these boards now, so that a visitor's first build takes seconds",
    )
    .action(web);
  return examples(command, ['markspace web', 'markspace web --out site --prebuild icebreaker']);
}
