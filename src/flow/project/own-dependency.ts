import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { PACKAGE_ROOT } from '../../support/files/package.js';

/** Where the running copy came from. It is never a name: a registry's package of that name is someone else's. */
export type Source = { readonly url: string } | { readonly tarball: string } | { readonly folder: string };

const URL_SPECIFIER = /^(?:git\+\w+|git|https?|github|gitlab|bitbucket):/;

function readJson(path: string) {
  try {
    return JSON.parse(readFileSync(path, 'utf8'));
  } catch {
    return undefined;
  }
}

/** npm's record has the exact commit of a git URL. Other package managers leave only the project's manifest. */
function specifiersIn(project: string): string[] {
  const record = readJson(join(project, 'node_modules', '.package-lock.json'))?.packages?.['node_modules/markspace'];
  const manifest = readJson(join(project, 'package.json'));
  return [record?.resolved, manifest?.dependencies?.markspace, manifest?.devDependencies?.markspace].filter(Boolean);
}

export function ownSource(root: string = resolve(PACKAGE_ROOT)): Source {
  const project = root.split(/[\\/]node_modules[\\/]/)[0];
  const isInstalled = basename(dirname(root)) === 'node_modules';
  for (const specifier of isInstalled ? specifiersIn(project) : []) {
    if (URL_SPECIFIER.test(specifier)) return { url: specifier };
    const tarball = resolve(project, specifier.replace(/^file:/, ''));
    if (/\.(?:tgz|tar\.gz)$/.test(tarball) && existsSync(tarball)) return { tarball };
  }
  return { folder: root };
}
