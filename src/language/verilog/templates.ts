// oxlint-disable-next-line typescript/triple-slash-reference -- A project that reads this source needs the declaration too.
/// <reference path="./compiled-templates.d.ts" />
import Handlebars from 'handlebars/runtime.js';
import templates from '#templates';

/** Fills templates/`name`.hbs. Nothing is escaped, so the view must hold only text that is safe where it lands. */
export function renderTemplate(name: string, view: object): string {
  return Handlebars.template(templates[name])(view);
}
