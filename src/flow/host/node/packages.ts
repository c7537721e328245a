import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import type { ToolPackage } from '../../toolchain/jobs.js';

export function bundleOf(name: ToolPackage): URL {
  return pathToFileURL(createRequire(import.meta.url).resolve(`@yowasp/${name}`));
}

export function resourcesOf(name: ToolPackage): URL {
  return new URL(`resources-${name}.js`, bundleOf(name));
}

export function packageVersion(name: ToolPackage): string {
  return JSON.parse(readFileSync(new URL('../package.json', bundleOf(name)), 'utf8')).version;
}
