import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const SLOW = 'test/**/*.slow.test.ts';
const MINUTE = 60_000;

// Tests leave the user's own build cache alone, and `npm ci` empties theirs.
const env = { MARKSPACE_CACHE: fileURLToPath(new URL('node_modules/.cache/markspace', import.meta.url)) };

// The radio imports the package by its name, and tests must meet the same copy of the language as it does.
const exportsFolder = fileURLToPath(new URL('src/exports', import.meta.url));
const alias = [
  { find: /^markspace$/, replacement: `${exportsFolder}/index.ts` },
  { find: /^markspace\/(\w+)$/, replacement: `${exportsFolder}/$1.ts` },
];

// What a test takes from dist/ stays as Node loads it, with the package in dist/ too.
const server = { deps: { external: [/\/dist\//] } };

// The time limits only catch a hang. Speed is measured in bench/.
const project = (name: string, include: string[], exclude: string[], limit: number) => ({
  test: { name, include, exclude, env, alias, server, testTimeout: limit, hookTimeout: limit, isolate: false },
});

export default defineConfig({
  test: {
    globalSetup: 'scripts/transpile.js',
    maxWorkers: '100%',
    projects: [project('quick', ['test/**/*.test.ts'], [SLOW], 5 * MINUTE), project('slow', [SLOW], [], 20 * MINUTE)],
  },
});
