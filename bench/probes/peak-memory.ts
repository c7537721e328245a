// Loaded into a process with --import. It ends the standard output with a line of the peak memory, in kilobytes.
import { writeSync } from 'node:fs';

process.on('exit', () => writeSync(process.stdout.fd, `\n${process.resourceUsage().maxRSS}`));
