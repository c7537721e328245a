import { readFileSync } from 'node:fs';
import { isAbsolute, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The folder of the running copy of markspace, whether a checkout or an installed package. */
export const PACKAGE_ROOT = fileURLToPath(import.meta.url.replace(/(?:dist\/)?src\/support\/files\/[^/]*$/, ''));

export interface Manifest {
  readonly version: string;
  readonly exports: Readonly<Record<string, { readonly types: readonly string[]; readonly default: string }>>;
  readonly dependencies: Readonly<Record<string, string>>;
  readonly devDependencies: Readonly<Record<string, string>>;
}

export function ownManifest(): Manifest {
  return JSON.parse(readFileSync(join(PACKAGE_ROOT, 'package.json'), 'utf8'));
}

/** A path as short as it can be from the current folder. */
export function shownPath(path: string): string {
  const fromHere = relative('', path);
  return fromHere.startsWith('..') || isAbsolute(fromHere) ? path : fromHere || '.';
}

export function isOwnCode(path: string): boolean {
  return /^(?:bin|dist|scripts|sim|src)[\\/]/.test(relative(PACKAGE_ROOT, path));
}

/** `file.ts:line` of the innermost call in a user's own file, if the error passed through one. */
export function userLineOf(error: unknown): string | undefined {
  const stack = error instanceof Error ? (error.stack ?? '') : '';
  for (const [, location, line] of stack.matchAll(
    /^\s+at (?:async )?(?:[^(\n]*\()?((?:file:|\/|[A-Za-z]:\\).*):(\d+):\d+\)?$/gm,
  )) {
    const path = location.startsWith('file:') ? fileURLToPath(location) : location;
    if (!isOwnCode(path) && !/[\\/]node_modules[\\/]/.test(path)) return `${shownPath(path)}:${line}`;
  }
  return undefined;
}
