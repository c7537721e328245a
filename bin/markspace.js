#!/usr/bin/env node
import { existsSync } from 'node:fs';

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
await main(RADIO);
