import type { Exercise } from '../../src/cli/built-ins.js';

/** `name` is one of `DESIGN_NAMES`. */
export function exerciseOf(name: string): Promise<Exercise> {
  return import(/* @vite-ignore */ `./${name}.js`);
}
