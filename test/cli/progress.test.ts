import { expect, onTestFinished, test, vi } from 'vitest';
import { withProgress } from '../../src/cli/progress.js';

async function shownOn(terminal) {
  vi.stubEnv('TERM', 'xterm');
  onTestFinished(() => void vi.unstubAllEnvs());
  const written = [];
  const failing = async (onProgress) => {
    onProgress('Placing and routing');
    throw new Error('no room');
  };
  await expect(withProgress(failing, { ...terminal, write: (text) => written.push(text) })).rejects.toThrow('no room');
  return written;
}

test('a terminal gets one line that fits it, and has it cleared even after a failure', async () => {
  expect(await shownOn({ isTTY: true, columns: 12 })).toEqual(['\r\x1b[KPlacing and', '\r\x1b[K']);
});

test('a pipe gets nothing', async () => {
  expect(await shownOn({ isTTY: false })).toEqual([]);
});
