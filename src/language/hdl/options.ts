import { DesignError } from '../netlist/design-error.js';
import { suggest } from '../../support/nearest.js';
import { isTerm } from './term.js';

/** Users' files are not type-checked before they run, so a misspelt option would otherwise do nothing, in silence. */
export function checkedOptions<Options extends object>(
  owner: string,
  options: Options,
  names: readonly (keyof Options & string)[],
): Options {
  if (typeof options !== 'object' || options === null || isTerm(options) || Array.isArray(options)) {
    throw new DesignError(`The options of ${owner} are an object, such as { ${names[0]}: … }.`);
  }
  const unknown = Object.keys(options).find((key) => !(names as readonly string[]).includes(key));
  if (unknown === undefined) return options;
  throw new DesignError(`${owner} has no option ${unknown}. ${suggest(unknown, names)}`);
}

export function checkedDescription(text: string): string {
  if (typeof text === 'string') return text;
  throw new DesignError('.describe() takes text.');
}
