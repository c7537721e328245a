import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ROOT, runTool } from './tools.js';

const PROBE = pathToFileURL(join(ROOT, 'dist/bench/probes/peak-memory.js')).href;

/** Runs Node with these arguments, and gives what it printed and the most memory that it held. */
export function runForPeakMemory(args) {
  const lines = runTool(process.execPath, ['--import', PROBE, ...args]).split('\n');
  const megabytes = Number(lines.pop()) / 1024;
  return { megabytes, stdout: lines.join('\n') };
}
