// Yosys and nextpnr as files of the site. Hosts limit a file's size and may not compress it, so the large ones go in
// gzipped pieces.
import { readFileSync, statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { bundleOf, packageVersion, resourcesOf } from '../../src/flow/host/node/packages.js';
import { DEVICES } from '../../src/flow/devices.js';
import { TOOLS, type ToolPackage } from '../../src/flow/toolchain/jobs.js';
import { ice40Share, withInnerExports, type Resources, type Tree } from '../../src/flow/toolchain/yowasp.js';
import type { Site } from './site.js';

const PIECE_BYTES = 24 * 2 ** 20;
const PACKAGES = [...new Set(Object.values(TOOLS).map((tool) => tool.package))];

/** Each package's folder in the site. It has the version in its name, so a browser may keep its files for good. */
export const TOOL_FOLDERS = Object.fromEntries(PACKAGES.map((name) => [name, `tools/${name}-${packageVersion(name)}`]));
export const TOOL_VERSIONS = Object.fromEntries(PACKAGES.map((name) => [name, packageVersion(name)]));

function usedOf(name: ToolPackage, { modules, filesystem: { share } }: Resources): Resources {
  const only = <Value>(all: Readonly<Record<string, Value>>, isUsed: (key: string) => boolean): Record<string, Value> =>
    Object.fromEntries(Object.entries(all).filter(([key]) => isUsed(key)));
  const isChip = (file: string): boolean => Object.values(DEVICES).some(({ chipData }) => chipData === file);
  return {
    modules: only(modules, (file) => Object.values(TOOLS).some(({ program }) => file.startsWith(`${program}.`))),
    filesystem: { share: name === 'yosys' ? ice40Share(share) : { ice40: only(share.ice40 as Tree, isChip) } },
  };
}

/** In `resources.json`, a large file stands as `{ "large": name, "pieces": count }`. */
export async function toolFiles(): Promise<Site> {
  const site: Site = new Map();
  for (const name of PACKAGES) {
    const folder = TOOL_FOLDERS[name];
    const listed = function (this: Record<string, unknown>, key: string, value: unknown): unknown {
      const url = this[key];
      if (!(url instanceof URL)) return value;
      const pieces = Math.ceil(statSync(url).size / PIECE_BYTES);
      for (let piece = 0; piece < pieces; piece++) {
        const read = async (): Promise<Uint8Array> =>
          promisify(gzip)((await readFile(url)).subarray(piece * PIECE_BYTES, (piece + 1) * PIECE_BYTES), { level: 4 });
        site.set(`${folder}/${key}.${piece}.part`, read);
      }
      return { large: key, pieces };
    };
    const resources = JSON.stringify(usedOf(name, await import(resourcesOf(name).href)), listed);
    site.set(`${folder}/resources.json`, () => resources);
    site.set(`${folder}/bundle.js`, () => withInnerExports(name, readFileSync(bundleOf(name), 'utf8')));
  }
  return site;
}
