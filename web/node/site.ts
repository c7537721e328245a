import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build, type BuildOptions, type Plugin } from 'esbuild';
import { PACKAGE_ROOT } from '../../src/support/files/package.js';
import { prebuilt } from './prebuilt.js';
import { TOOL_FOLDERS, TOOL_VERSIONS, toolFiles } from './tool-files.js';

/** Each file by its path. The large ones are made only when they are asked for. */
export type Site = Map<string, () => string | Uint8Array | Promise<Uint8Array>>;

const PLAIN_FILES = ['index.html', 'sandbox.html', 'icon.svg'];
const MODULE_WORKERS = ['design', 'radio', 'screen', 'tool', 'compile'];
const EXAMPLES = [
  'web/starter.ts',
  ...['arbiter', 'i2c-sensor', 'audio-crossing', 'fir-filter'].map((name) => `examples/${name}.ts`),
];
/** What the playground's type checker needs of the package. */
const TYPED_FOLDERS = ['src/exports', 'src/language', 'src/fpga', 'src/parts', 'src/support'];

const own = (path: string): string => join(PACKAGE_ROOT, path);
const textOf = (path: string): string => readFileSync(own(path), 'utf8');

/** Puts the browser's counterparts in the place of what needs Node. */
const inBrowser: Plugin = {
  name: 'in-browser',
  setup({ onResolve }) {
    onResolve({ filter: /^markspace(\/\w+)?$/ }, ({ path }) => ({
      path: own(`src/exports/${path.split('/')[1] ?? 'index'}.ts`),
    }));
    onResolve({ filter: /\/host\/index\.js$/ }, () => ({ path: own('web/workers/host.ts') }));
    onResolve({ filter: /\/files\/atomic\.js$/ }, () => ({ path: own('web/workers/no-files.ts') }));
    onResolve({ filter: /^node:path$/ }, ({ importer }) =>
      importer.startsWith(own('src')) ? { path: own('web/workers/no-files.ts') } : undefined,
    );
  },
};

async function bundled(options: BuildOptions, prebuiltKeys: readonly string[]): Promise<Site> {
  const facts = { toolFolders: TOOL_FOLDERS, toolVersions: TOOL_VERSIONS, prebuiltKeys };
  const { outputFiles } = await build({
    bundle: true,
    minify: true,
    write: false,
    outdir: own('site'),
    target: 'es2022',
    jsx: 'automatic',
    jsxImportSource: 'preact',
    tsconfigRaw: {},
    logLevel: 'silent',
    plugins: [inBrowser],
    ...options,
    define: { SITE_FACTS: JSON.stringify(facts), ...options.define },
  });
  return new Map(outputFiles!.map(({ path, contents }) => [relative(own('site'), path), () => contents]));
}

function sourcesForTypes(): string {
  const paths = TYPED_FOLDERS.flatMap((folder) =>
    readdirSync(own(folder), { recursive: true, encoding: 'utf8' }).map(
      (name) => `${folder}/${name.replaceAll('\\', '/')}`,
    ),
  );
  return JSON.stringify(
    Object.fromEntries(paths.filter((path) => path.endsWith('.ts')).map((path) => [`/${path}`, textOf(path)])),
  );
}

export async function makeSite(prebuiltBoards: readonly string[], onProgress: (step: string) => void): Promise<Site> {
  const results = await prebuilt(prebuiltBoards, onProgress);
  onProgress('Bundling the workbench');
  const workers = MODULE_WORKERS.map((name) => [`${name}-worker`, own(`web/workers/${name}.ts`)]);
  const entryPoints = {
    page: own('web/page/main.tsx'),
    style: own('web/styles/index.css'),
    ...Object.fromEntries(workers),
  };
  // A sandboxed worker can fetch nothing and an audio worklet imports nothing, so each is one file.
  const alone = {
    'sandbox-worker': own('web/workers/sandbox.ts'),
    'audio-worklet': own('web/workers/audio-worklet.ts'),
  };
  const parts = await Promise.all([
    bundled({ entryPoints, format: 'esm', splitting: true }, [...results.keys()]),
    bundled({ entryPoints: alone, format: 'iife', define: { 'import.meta.url': '"file:///markspace/"' } }, []),
    toolFiles(),
  ]);
  const examples = (): string =>
    JSON.stringify(Object.fromEntries(EXAMPLES.map((path) => [path.replace(/.*\/|\.ts$/g, ''), textOf(path)])));
  return new Map([
    ...parts.flatMap((part) => [...part]),
    ...PLAIN_FILES.map((name) => [name, () => textOf(`web/${name}`)] as const),
    ...[...results].map(([key, json]) => [`built/${key}.part`, () => gzipSync(json)] as const),
    ['sources.json', sourcesForTypes],
    ['examples.json', examples],
  ]);
}
