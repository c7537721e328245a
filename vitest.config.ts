import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';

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

// With no timings from an earlier run, as in CI, Vitest goes by file size, and a long file could be left to run alone at the end.
const LONG_FILES = [
  /\/station\/design\./,
  /\/(?:matrix|designs|examples|design)\.slow/,
  /\/(?:station|band|bench|proofs|web|commands)[/.]/,
];
const rankOf = ({ moduleId }: TestSpecification): number =>
  [...LONG_FILES, /./].findIndex((files) => files.test(moduleId));

class LongFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    return (await super.sort(files)).sort((a, b) => rankOf(a) - rankOf(b));
  }
}

// The time limits only catch a hang. Speed is measured in bench/.
const project = (name: string, include: string[], exclude: string[], limit: number) => ({
  test: { name, include, exclude, env, alias, server, testTimeout: limit, hookTimeout: limit, isolate: false },
});

export default defineConfig({
  test: {
    globalSetup: 'scripts/transpile.js',
    maxWorkers: '100%',
    sequence: { sequencer: LongFirst },
    projects: [project('quick', ['test/**/*.test.ts'], [SLOW], 5 * MINUTE), project('slow', [SLOW], [], 20 * MINUTE)],
  },
});
