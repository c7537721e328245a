import { InputError } from './errors.js';
import { suggest } from './nearest.js';

/** The form in which typed names are compared: letter case, spaces, hyphens and underscores do not count. */
export function looseKey(name: string): string {
  return name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_-]+/g, '');
}

/** The one of `names` that `typed` stands for. An exact match comes first. */
export function matchName(typed: string, names: readonly string[]): string | undefined {
  return names.includes(typed) ? typed : names.find((name) => looseKey(name) === looseKey(typed));
}

/** The same, where no match is an error. `kind` says what the names are, such as "design". */
export function requireName(kind: string, typed: string, names: readonly string[]): string {
  const name = matchName(typed, names);
  if (!name) throw new InputError(`Unknown ${kind} "${typed}". ${suggest(typed, names)}`);
  return name;
}
