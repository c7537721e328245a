// Brings dist/ up to date with the TypeScript source, file by file. It takes milliseconds when nothing
// changed, so the command line calls it at every start and never runs stale code in a checkout.
import { mkdirSync, readdirSync, readFileSync, renameSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import compileTemplates from './compile-templates.js';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const SOURCE_FOLDERS = ['src', 'sim', 'bench', 'examples/riscv', 'web/node'];

function sourcesUnder(folder) {
  if (!statSync(join(ROOT, folder), { throwIfNoEntry: false })) return [];
  return readdirSync(join(ROOT, folder), { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return sourcesUnder(path);
    return path.endsWith('.ts') && !path.endsWith('.d.ts') ? [path] : [];
  });
}

function jobFor(path) {
  const source = join(ROOT, path);
  return { source, output: join(ROOT, 'dist', path.replace(/\.ts$/, '.js')), modified: statSync(source).mtimeMs };
}

// An output carries its source's time, so an older file that is put back counts as a change too.
function isStale({ output, modified }) {
  const built = statSync(output, { throwIfNoEntry: false });
  return !built || Math.abs(built.mtimeMs - modified) > 1;
}

async function transpileFile({ source, output, modified }) {
  const { transform } = await import('esbuild');
  const { code } = await transform(readFileSync(source, 'utf8'), {
    loader: 'ts',
    format: 'esm',
    target: 'node20',
    sourcemap: 'inline',
    sourcesContent: false,
    sourcefile: relative(dirname(output), source).replaceAll(sep, '/'),
  });
  const partial = `${output}.${process.pid}`;
  mkdirSync(dirname(output), { recursive: true });
  writeFileSync(partial, code);
  utimesSync(partial, modified / 1000, modified / 1000);
  renameSync(partial, output);
}

export default async function transpile() {
  const stale = SOURCE_FOLDERS.flatMap(sourcesUnder).map(jobFor).filter(isStale);
  await Promise.all([compileTemplates(), ...stale.map(transpileFile)]);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await transpile();
