// Loaded into a process with --import. It ends the standard output with a line of the peak memory, in kilobytes.
import { readFileSync, writeSync } from 'node:fs';

// On Linux, maxRSS starts from the size of the parent, which would hide any peak below that.
function peakKilobytes(): number {
  if (process.platform !== 'linux') return process.resourceUsage().maxRSS;
  return Number(/^VmHWM:\s*(\d+) kB$/m.exec(readFileSync('/proc/self/status', 'utf8'))![1]);
}

process.on('exit', () => writeSync(process.stdout.fd, `\n${peakKilobytes()}`));
