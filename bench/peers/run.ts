import { spawnSync } from 'node:child_process';
import { FailureError } from '../../src/support/errors.js';

const MOST_OUTPUT_BYTES = 500e6;

/** Runs a program that has to succeed, and gives its standard output. */
export function run([program, ...args]: readonly string[], cwd?: string): string {
  const result = spawnSync(program, args, { cwd, encoding: 'latin1', maxBuffer: MOST_OUTPUT_BYTES });
  if (result.error && 'code' in result.error && result.error.code === 'ENOENT') {
    throw new FailureError(
      `${program} is not installed. The comparison needs Verilator with make and g++, and Icarus Verilog.`,
    );
  }
  if (result.status !== 0)
    throw new FailureError(`${program} failed: ${result.error ?? result.stderr + result.stdout}`);
  return result.stdout;
}
