// A process that does what the command line does before a design's first cycle, with every output watched.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { PACKAGE_ROOT } from '../../src/support/files/package.js';

const { default: transpile } = await import(pathToFileURL(join(PACKAGE_ROOT, 'scripts', 'transpile.js')).href);
await transpile();
process.setSourceMapsEnabled(true);

const { useBuiltIns } = await import('../../src/cli/built-ins.js');
const { RADIO } = await import('../../sim/commands/built-ins.js');
const { configureFromOptions } = await import('../../src/cli/options.js');
const { cycles } = await import('../../src/language/hdl/index.js');
const { simulate } = await import('../../src/language/simulator/index.js');
await import('commander');
useBuiltIns({ ...RADIO, webCommand: () => Promise.reject(new Error('This probe has no workbench.')) });
simulate(await configureFromOptions(process.argv[2], {})).run(cycles(1));
