// A static host on loopback that does nothing special: no compression, no extra headers.
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const dist = fileURLToPath(new URL('../../dist/', import.meta.url));

/** @type {Record<string, string>} */
const types = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' };

/**
 * @typedef {{status?: number, headers?: Record<string, string>, body: string | Buffer}} Reply
 * @typedef {(path: string, reply: Reply) => Reply | Promise<Reply>} Alter
 */

/**
 * @param {Record<string, string>} folders Which folder is served under which path.
 * @param {Alter} [alter] May change each reply.
 */
export async function serve(folders = { '/': dist }, alter = (_, reply) => reply) {
  /** @type {{path: string, bytes: number}[]} */
  const log = [];
  const server = createServer(async (request, response) => {
    const path = decodeURIComponent(new URL(request.url ?? '', 'http://localhost').pathname);
    const prefix = Object.keys(folders).filter((start) => path.startsWith(start)).sort().at(-1);
    const file = path.endsWith('/') ? `${path}index.html` : path;
    const body = prefix === undefined || path.includes('..') ? null : await readFile(join(folders[prefix], file.slice(prefix.length))).catch(() => null);
    const reply = await alter(path, body ? { body } : { status: 404, body: 'not found' });
    log.push({ path, bytes: Buffer.byteLength(reply.body) });
    response.writeHead(reply.status ?? 200, { 'content-type': types[extname(file)] ?? 'application/octet-stream', ...reply.headers }).end(reply.body);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', () => resolve(undefined)));
  const { port } = /** @type {import('node:net').AddressInfo} */ (server.address());
  return {
    port, log, folders,
    url: `http://127.0.0.1:${port}/`,
    stop: () => new Promise((resolve) => server.close(resolve).closeAllConnections()),
  };
}
