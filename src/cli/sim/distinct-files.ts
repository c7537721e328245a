import { resolve } from 'node:path';
import { InputError } from '../../support/errors.js';

/** So that an output never replaces the input, or another output. */
export function refuseOneFileTwice(paths: readonly (string | undefined)[]): void {
  const given = paths.filter((path) => path !== undefined);
  const twice = given.find((path, index) => given.slice(0, index).some((other) => resolve(other) === resolve(path)));
  if (twice) throw new InputError(`Two of the input and the outputs are the same file, ${twice}. Give each its own.`);
}
