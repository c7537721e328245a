// Makes dist/ complete for a package: the JavaScript, and its type declarations.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import transpile from './transpile.js';

const root = new URL('..', import.meta.url);
const compiler = fileURLToPath(new URL('node_modules/typescript/bin/tsc', root));

await transpile();
// An install without the development tools has no compiler, and runs all the same.
if (existsSync(compiler)) {
  const options = ['--emitDeclarationOnly', '--stripInternal', '--noCheck'];
  process.exitCode =
    spawnSync(process.execPath, [compiler, ...options], { cwd: root, stdio: ['ignore', 2, 2] }).status ?? 1;
}
