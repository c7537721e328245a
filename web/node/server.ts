import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname } from 'node:path';
import { InputError } from '../../src/support/errors.js';
import type { Site } from './site.js';

const LOOPBACK = '127.0.0.1';
const TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.json': 'application/json',
};

/** Gives the site's address. A request only ever names an entry of `site`, and never a path on the disk. */
export async function serve(site: Site, port: number): Promise<string> {
  const server = createServer(async ({ url = '', method }, response) => {
    const name = url.replace(/\?.*/s, '').slice(1) || 'index.html';
    const read = site.get(name);
    if (method !== 'GET' && method !== 'HEAD') return void response.writeHead(405, { allow: 'GET, HEAD' }).end();
    if (!read) return void response.writeHead(404).end('There is no such file in the workbench.\n');
    try {
      const body = await read();
      const type = TYPES[extname(name)] ?? 'application/octet-stream';
      response
        .writeHead(200, { 'content-type': type, 'x-content-type-options': 'nosniff', 'cache-control': 'no-cache' })
        .end(body);
    } catch (error) {
      console.error(`Cannot make ${name}: ${(error as Error).message}`);
      response.writeHead(500).end();
    }
  });
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
  } catch (error) {
    const reason = (error as NodeJS.ErrnoException).code === 'EADDRINUSE' ? 'is in use' : 'cannot be opened';
    throw new InputError(`Port ${port} ${reason}. Choose another with --port.`);
  }
  return `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
}
