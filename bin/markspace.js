#!/usr/bin/env node
import { existsSync } from 'node:fs';

// A checkout runs its source as it stands. An installed package has only dist/.
const transpiler = new URL('../scripts/transpile.js', import.meta.url);
if (existsSync(transpiler)) {
  const { default: transpile } = await import(transpiler.href);
  await transpile().catch((error) => {
    console.error(`markspace: ${error.message}`);
    process.exit(2);
  });
}

// Errors in a circuit name the line of the TypeScript file.
process.setSourceMapsEnabled(true);
await import('../dist/src/cli/main.js');
