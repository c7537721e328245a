import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { scratchFolder } from './tools.js';

/** A pseudo-terminal at `path`, made by socat. `far.stdin` and `far.stdout` are its other end; `far.kill()` unplugs it. */
export async function pseudoTerminal() {
  const path = join(scratchFolder(), 'port');
  const far = spawn('socat', [`PTY,link=${path},rawer`, 'STDIO'], { stdio: ['pipe', 'pipe', 'inherit'] });
  far.stdin.on('error', () => {});
  onTestFinished(() => void far.kill());
  await vi.waitUntil(() => existsSync(path), { timeout: 20_000 });
  return { path, far };
}
