import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { extname, join } from 'node:path';
import { chromium } from 'playwright-core';
import { expect, onTestFinished } from 'vitest';
import { EXECUTABLE, runTool } from './tools.js';

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' };
const SUB_FOLDER = '/radio/workbench/';
const PATIENCE_MS = 300_000;

/** The static site on a plain host, in a sub-folder, and Chromium. `host.refuses` makes requests fail. */
export async function hostedWorkbench() {
  const folder = mkdtempSync(join(tmpdir(), 'markspace-site-'));
  runTool(process.execPath, [EXECUTABLE, 'web', '--out', folder]);
  const host = { folder, requests: [], refuses: undefined };
  const server = createServer(({ url }, response) => {
    const name = url.replace(SUB_FOLDER, '') || 'index.html';
    host.requests.push(name);
    if (!url.startsWith(SUB_FOLDER) || !existsSync(join(folder, name)) || host.refuses?.test(name))
      return response.writeHead(404).end();
    response
      .writeHead(200, { 'content-type': TYPES[extname(name)] ?? 'application/octet-stream' })
      .end(readFileSync(join(folder, name)));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const address = `http://127.0.0.1:${server.address().port}${SUB_FOLDER}`;
  const browser = await chromium.launch({ executablePath: runTool('sh', ['-c', 'command -v chromium']).trim() });

  /** A first visit. Any error on the console fails the test, unless it matches `expected`. */
  async function visit(view = '', { before, expected, ...options } = {}) {
    const context = await browser.newContext(options);
    const page = await context.newPage();
    const errors = [];
    page.setDefaultTimeout(PATIENCE_MS);
    page.on('pageerror', (error) => errors.push(error.message));
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    Object.assign(host, { requests: [], refuses: undefined });
    onTestFinished(async () => {
      await context.close();
      expect(errors.filter((error) => !expected?.test(error))).toEqual([]);
    });
    if (before) await page.addInitScript(before);
    await page.goto(address + view);
    return page;
  }

  async function close() {
    await browser.close();
    server.close();
    rmSync(folder, { recursive: true });
  }
  return { host, visit, close };
}

export const click = (page, name) => page.getByRole('button', { name, exact: true }).click();
export const go = (page, name) => page.getByRole('navigation').getByRole('link', { name }).click();
export const sees = (within, text) => within.getByText(text).filter({ visible: true }).first().waitFor();

export async function downloadOf(page, button) {
  const [download] = await Promise.all([page.waitForEvent('download'), click(page, button)]);
  return readFileSync(await download.path());
}

export async function seriousAxeFindings(page) {
  await page.evaluate(readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8'));
  const { violations } = await page.evaluate('axe.run({ iframes: false, preload: false })');
  return violations
    .filter(({ impact }) => ['serious', 'critical'].includes(impact))
    .map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
}
