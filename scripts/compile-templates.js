// Turns templates/ into one JavaScript module, which the source imports as '#templates'. So filling a template reads
// no file and evaluates no text, and works in a browser under any content security policy.
import { mkdirSync, readdirSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const FOLDER = join(ROOT, 'templates');
const OUTPUT = join(ROOT, 'dist', 'src', 'templates.js');

function namesUnder(prefix) {
  return readdirSync(join(FOLDER, prefix), { withFileTypes: true }).flatMap((entry) => {
    if (entry.isDirectory()) return namesUnder(`${prefix}${entry.name}/`);
    return entry.name.endsWith('.hbs') ? [prefix + entry.name.slice(0, -'.hbs'.length)] : [];
  });
}

const pathOf = (name) => join(FOLDER, `${name}.hbs`);

export default async function compileTemplates() {
  const names = namesUnder('').sort();
  const stamp = `// Made from templates/: ${names.map((name) => `${name} ${statSync(pathOf(name)).mtimeMs}`).join(', ')}\n`;
  if (statSync(OUTPUT, { throwIfNoEntry: false }) && readFileSync(OUTPUT, 'utf8').startsWith(stamp)) return;

  const { default: Handlebars } = await import('handlebars');
  const entries = names.map((name) => {
    const text = readFileSync(pathOf(name), 'utf8').replaceAll('\r\n', '\n');
    return `${JSON.stringify(name)}: ${Handlebars.precompile(text, { noEscape: true, strict: true })},\n`;
  });
  const partial = `${OUTPUT}.${process.pid}`;
  mkdirSync(dirname(OUTPUT), { recursive: true });
  writeFileSync(partial, `${stamp}export default {\n${entries.join('')}};\n`);
  renameSync(partial, OUTPUT);
}
