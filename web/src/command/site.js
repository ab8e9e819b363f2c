// Writes and serves the built site, of which the command's own script is one file.
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { cp, readdir, readFile } from 'node:fs/promises';
import { extname, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

const site = fileURLToPath(new URL('.', import.meta.url));

/** Writes to a folder that is new, empty or an earlier copy, and deletes nothing. @param {string} folder */
export async function writeSite(folder) {
  const present = existsSync(folder) ? await readdir(folder) : [];
  const isEarlierCopy = present.includes('freivalds.html') && present.includes('NOTICES.txt');
  if (!isEarlierCopy && present.some((name) => !name.startsWith('.'))) throw new Error(`${folder} holds other files. Choose a new or empty folder.`);
  await cp(site, folder, { recursive: true });
  return `The site is in ${folder}. Any static host can serve it.`;
}

/** @type {Record<string, string>} */
const TYPES = {
  '.html': 'text/html; charset=utf-8', '.js': 'text/javascript', '.css': 'text/css', '.txt': 'text/plain; charset=utf-8',
  '.json': 'application/json', '.webmanifest': 'application/manifest+json', '.png': 'image/png', '.svg': 'image/svg+xml',
};

/** @param {string} port */
export async function serveSite(port) {
  if (!/^\d+$/.test(port) || Number(port) > 65535) throw new Error(`The port is ${JSON.stringify(port)}, but must be a number from 0 to 65535.`);
  // Only listed names are served, so no address leads out of the folder.
  const names = await readdir(site, { recursive: true });
  const files = new Map(names.map((name) => [`/${name.replaceAll(sep, '/')}`, name])).set('/', 'index.html');
  const { createServer } = await import('node:http'); // a check would start a hundredth of a second later with it
  const server = createServer(async (request, response) => {
    const name = files.get((request.url ?? '').split('?')[0]);
    const body = name && await readFile(join(site, name)).catch(() => null);
    if (name && body) response.writeHead(200, { 'content-type': TYPES[extname(name)] ?? 'application/octet-stream' }).end(body);
    else response.writeHead(404).end('Not found');
  });
  await once(server.listen(Number(port), '127.0.0.1'), 'listening').catch((error) => {
    throw new Error(`${error.message}. Choose another port with --port.`);
  });
  const address = /** @type {import('node:net').AddressInfo} */ (server.address());
  return `Freivalds is at http://127.0.0.1:${address.port}/`;
}
