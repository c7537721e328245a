import { spawnSync } from 'node:child_process';

const MOST_OUTPUT_BYTES = 500e6;

/** Runs a program that has to succeed, and gives its standard output. */
export function run([program, ...args]: readonly string[], cwd?: string): string {
  const result = spawnSync(program, args, { cwd, encoding: 'latin1', maxBuffer: MOST_OUTPUT_BYTES });
  if (result.status !== 0) throw new Error(`${program} failed: ${result.error ?? result.stderr + result.stdout}`);
  return result.stdout;
}
