import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { get } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { EXECUTABLE, markspace } from '../helpers/tools.js';

test('web serves the site on loopback, and nothing outside it', async () => {
  const child = spawn(process.execPath, [EXECUTABLE, 'web', '--port', '0']);
  onTestFinished(() => void child.kill());
  const { hostname, port } = new URL(String((await once(child.stdout, 'data'))[0]));
  const statusOf = async (path) => (await once(get({ hostname, port, path }), 'response'))[0].resume().statusCode;
  expect(hostname).toBe('127.0.0.1');
  expect(await Promise.all(['/', '/page.js', '/?a=1'].map(statusOf))).toEqual([200, 200, 200]);
  expect(
    await Promise.all(['/../package.json', '/%2e%2e/package.json', '/package.json', '/tools'].map(statusOf)),
  ).toEqual([404, 404, 404, 404]);
  expect(markspace(['web', '--port', port])).toMatchObject({ status: 2, stderr: expect.stringContaining('is in use') });
});
