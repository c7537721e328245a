import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const EXECUTABLE = join(ROOT, 'bin', 'markspace.js');

/** For `test.skipIf(lacks('iverilog'))`. With MARKSPACE_NO_SKIPS set, a missing tool fails instead. */
export function lacks(...tools) {
  const missing = tools.filter((tool) => spawnSync('sh', ['-c', 'command -v "$0"', tool]).status !== 0);
  if (missing.length > 0 && process.env.MARKSPACE_NO_SKIPS) throw new Error(`Install ${missing.join(' and ')}.`);
  return missing.length > 0;
}

/** An empty folder that is removed when the test ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'markspace-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Runs the command line as a user would, and gives `status`, `stdout` and `stderr`. */
export function markspace(args, options = {}) {
  return spawnSync(process.execPath, [EXECUTABLE, ...args], { encoding: 'utf8', maxBuffer: 1 << 28, ...options });
}

/** Runs an outside tool that has to succeed, and gives its standard output. */
export function runTool(tool, args, options = {}) {
  const result = spawnSync(tool, args, { encoding: 'utf8', maxBuffer: 1 << 28, ...options });
  if (result.status !== 0) throw new Error(`${tool} failed: ${result.error ?? result.stderr + result.stdout}`);
  return result.stdout;
}
