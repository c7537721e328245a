import { readFileSync } from 'node:fs';
import Handlebars from 'handlebars';

const PACKAGE_ROOT = import.meta.url.replace(/(?:dist\/)?src\/language\/verilog\/[^/]*$/, '');
const compiled = new Map<string, (view: object) => string>();

/** Fills templates/`name`.hbs. Nothing is escaped, so the view must hold only text that is safe where it lands. */
export function renderTemplate(name: string, view: object): string {
  let template = compiled.get(name);
  if (!template) {
    const source = readFileSync(new URL(`templates/${name}.hbs`, PACKAGE_ROOT), 'utf8').replaceAll('\r\n', '\n');
    template = Handlebars.compile(source, { noEscape: true, strict: true });
    compiled.set(name, template);
  }
  return template(view);
}
