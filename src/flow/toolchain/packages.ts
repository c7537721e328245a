import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';

/** Where each tool is in its YoWASP package. `application` is the bundle's own variable for it. */
export const TOOLS = {
  yosys: { package: 'yosys', application: 'yosys' },
  nextpnr: { package: 'nextpnr-ice40', application: 'nextpnrIce40' },
  icepack: { package: 'nextpnr-ice40', application: 'icepack' },
} as const;

export type Tool = keyof typeof TOOLS;
export type ToolPackage = (typeof TOOLS)[Tool]['package'];

export function bundleOf(name: ToolPackage): URL {
  return pathToFileURL(createRequire(import.meta.url).resolve(`@yowasp/${name}`));
}

/** Found without loading the tool. */
export function versionOf(tool: Tool): string {
  return JSON.parse(readFileSync(new URL('../package.json', bundleOf(TOOLS[tool].package)), 'utf8')).version;
}
