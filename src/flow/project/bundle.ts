import { existsSync } from 'node:fs';
import { dirname, extname, join, relative, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build, transform, type BuildFailure, type Loader, type Plugin } from 'esbuild';
import { isOwnCode, ownManifest, PACKAGE_ROOT, shownPath } from '../../support/files/package.js';
import { readText } from '../../support/files/text.js';
import { InputError } from '../../support/errors.js';
import { suggest } from '../../support/nearest.js';
import { SourceCheck } from '../check/node/source-check.js';

const OWN_NAMESPACE = 'markspace';
/** A bundled CommonJS package may still ask for Node's own modules. */
const REQUIRE = (url: string): string =>
  `import { createRequire as __require_at } from 'node:module'; const require = __require_at(${JSON.stringify(url)});`;

/** Sends imports of markspace to the copy that is running: two copies would not know each other's values. */
const runningCopy: Plugin = {
  name: 'running-copy',
  setup(bundler) {
    const entries = new Map(
      Object.entries(ownManifest().exports).map(([subpath, files]) => [
        subpath.replace('.', 'markspace'),
        files.default,
      ]),
    );
    bundler.onResolve({ filter: /^markspace(?:\/|$)/ }, ({ path }) =>
      entries.has(path)
        ? { path, namespace: OWN_NAMESPACE }
        : { errors: [{ text: `There is no "${path}". ${suggest(path, [...entries.keys()])}` }] },
    );
    // Naming each export lets esbuild report a misspelt import, with its line.
    bundler.onLoad({ filter: /.*/, namespace: OWN_NAMESPACE }, async ({ path }) => {
      const { href } = pathToFileURL(join(PACKAGE_ROOT, entries.get(path)!));
      return { contents: `export { ${Object.keys(await import(href))} } from ${JSON.stringify(href)};` };
    });
    bundler.onResolve({ filter: /^file:/ }, ({ path }) => ({ path, external: true }));
    // A design file inside a checkout may import the source by its path.
    bundler.onResolve({ filter: /^\.\.?\// }, ({ path, resolveDir }) => {
      const source = resolve(resolveDir, path);
      const compiled = join(PACKAGE_ROOT, 'dist', relative(PACKAGE_ROOT, source)).replace(/(?:\.[jt]s)?$/, '.js');
      return isOwnCode(source) && existsSync(compiled)
        ? { path: pathToFileURL(compiled).href, external: true }
        : undefined;
    });
  },
};

/** Reads the user's files in any encoding, has them checked, and keeps `import.meta` true to each file. */
const usersFiles = (check: SourceCheck, loaded: string[]): Plugin => ({
  name: 'users-files',
  setup(bundler) {
    bundler.onLoad({ filter: /\.[cm]?[jt]s$/i, namespace: 'file' }, async ({ path }) => {
      const loader: Loader = extname(path).toLowerCase().endsWith('ts') ? 'ts' : 'js';
      const contents = await check.guarded(path, readText(path));
      loaded.push(path);
      if (!contents.includes('import.meta')) return { contents, loader };
      const meta = { url: pathToFileURL(path).href, filename: path, dirname: dirname(path) };
      const define = Object.fromEntries(
        Object.entries(meta).map(([key, value]) => [`import.meta.${key}`, JSON.stringify(value)]),
      );
      // On a syntax error the bundler meets it again, and reports it with its place.
      const defined = await transform(contents, { loader, define, sourcefile: meta.url, sourcemap: 'inline' }).catch(
        () => undefined,
      );
      return { contents: defined?.code ?? contents, loader };
    });
  },
});

function explain({ errors: [{ text, location, notes, detail }] }: BuildFailure): InputError {
  if (detail instanceof InputError) return detail;
  const place = location ? `${shownPath(resolve(location.file))}:${location.line}:${location.column + 1}: ` : '';
  const hint = notes.find((note) => note.text.startsWith('Did you mean'))?.text ?? '';
  return new InputError(`${place}${text.replace(`"${OWN_NAMESPACE}:`, '"').replace(/(?<![.?])$/, '.')} ${hint}`.trim());
}

/** A TypeScript file and all that it imports, as one module with a source map. `contents` stands in for the file. */
export async function bundle(path: string, contents?: string): Promise<string> {
  const entry = resolve(path);
  const folder = dirname(entry);
  const check = new SourceCheck();
  const loaded: string[] = [];
  const { outputFiles } = await build({
    ...(contents === undefined
      ? { entryPoints: [{ in: entry, out: 'design' }] }
      : { stdin: { contents, loader: 'ts' } }),
    absWorkingDir: process.cwd(),
    outdir: folder,
    write: false,
    bundle: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    sourcemap: 'external',
    sourcesContent: false,
    logLevel: 'silent',
    banner: { js: REQUIRE(pathToFileURL(entry).href) },
    plugins: [runningCopy, usersFiles(check, loaded)],
  }).catch((failure: BuildFailure) => {
    throw failure.errors?.length ? explain(failure) : failure;
  });
  check.requireSound(loaded);
  const output = (ending: string): string => outputFiles.find((file) => file.path.endsWith(ending))!.text;
  const map = JSON.parse(output('.js.map'));
  map.sources = map.sources.map((source: string) => new URL(source, pathToFileURL(entry)).href);
  const encoded = Buffer.from(JSON.stringify(map)).toString('base64');
  return `${output('.js')}//# sourceMappingURL=data:application/json;base64,${encoded}\n`;
}
