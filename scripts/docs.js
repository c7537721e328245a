// Rewrites the tables between `<!-- generated: KIND [design] -->` and `<!-- end -->` in the manual.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import transpile from './transpile.js';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const SECTION =
  /(<!-- generated: (api|settings|pins|boards|wiring|warnings|packages)(?: (\w+))? -->)[^]*?(<!-- end -->)/g;

export function manualPages() {
  const pages = readdirSync(join(ROOT, 'docs')).filter((name) => name.endsWith('.md'));
  return pages.map((name) => `docs/${name}`);
}

/** A page as it is, and as it should be. */
export async function regenerate(page) {
  const tables = await import('./docs-tables.js');
  const stored = readFileSync(join(ROOT, page), 'utf8');
  const bodies = [];
  for (const [, , kind, design] of stored.matchAll(SECTION)) bodies.push(await tables[kind](design));
  const current = stored.replace(SECTION, (_, start, _kind, _design, end) => `${start}\n\n${bodies.shift()}\n\n${end}`);
  return { stored, current };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  await transpile();
  const named = process.argv.slice(2);
  for (const page of named.length > 0 ? named : manualPages()) {
    const { stored, current } = await regenerate(page);
    if (current === stored) continue;
    writeFileSync(join(ROOT, page), current);
    console.log(`Wrote ${page}`);
  }
}
