#!/usr/bin/env node
import { existsSync, readFileSync } from 'node:fs';

// V8 reserves 10 GB of addresses for each WebAssembly memory, unless it is told to check their bounds in code.
const BOUNDS_IN_CODE = '--disable-wasm-trap-handler';
const hasAddressLimit = () =>
  existsSync('/proc/self/limits') && /^Max address space +\d/m.test(readFileSync('/proc/self/limits', 'latin1'));
if (
  !process.execArgv.includes(BOUNDS_IN_CODE) &&
  hasAddressLimit() &&
  process.allowedNodeEnvironmentFlags.has(BOUNDS_IN_CODE)
) {
  const { spawnSync } = await import('node:child_process');
  const args = [...process.execArgv, BOUNDS_IN_CODE, ...process.argv.slice(1)];
  // One heap for all threads: the C library would reserve 64 MB for each.
  const env = { MALLOC_ARENA_MAX: '1', ...process.env };
  process.exit(spawnSync(process.execPath, args, { stdio: 'inherit', env }).status ?? 1);
}

// A checkout runs its source as it stands. A package comes with dist/, unless npm took it from git and ran no scripts.
const has = (path) => existsSync(new URL(`../${path}`, import.meta.url));
if (has('tsconfig.json') || !has('dist/src/cli/main.d.ts')) {
  const { default: transpile } = await import('../scripts/transpile.js');
  await transpile().catch((error) => {
    console.error(`markspace: ${error.message}`);
    process.exit(2);
  });
}

// Errors in a circuit name the line of the TypeScript file.
process.setSourceMapsEnabled(true);
const [{ main }, { RADIO }] = await Promise.all([
  import('../dist/src/cli/main.js'),
  import('../dist/sim/commands/built-ins.js'),
]);
await main({ ...RADIO, webCommand: async () => (await import('../dist/web/node/command.js')).webCommand() });
