// Opens the command's files for the core, which asks for their bytes by place.
import { createReadStream, fstatSync, openSync, readSync, statSync } from 'node:fs';
import { refusal } from '../sources.js';

/** @typedef {{size: number, read(offset: number, length: number): Uint8Array | null}} Input Each read may overwrite the one before. */

/** The core's limit on a file. A pipe has no size to check beforehand. */
const MOST_PIPED_BYTES = 1 << 30;

/** @type {Record<string, string>} */
const CAUSES = { ENOENT: 'there is no such file', EACCES: 'permission is denied', EISDIR: 'it is a folder' };

/**
 * @param {string} path A file, a pipe, or - for standard input.
 * @returns {Promise<Input>}
 */
export async function openInput(path) {
  try {
    if (path === '-') return await gathered(process.stdin);
    return statSync(path).isFile() ? watched(openSync(path, 'r')) : await gathered(createReadStream(path));
  } catch (/** @type {any} */ error) {
    const name = path === '-' ? 'Standard input' : JSON.stringify(path);
    throw refusal(error.code === 'limit' ? 'limit' : 'option', `${name} cannot be read: ${CAUSES[error.code] ?? error.message}.`);
  }
}

let buffer = new Uint8Array(0);

/** A file whose reads all fail once it has been written to. @type {(descriptor: number) => Input} */
function watched(descriptor) {
  const opened = fstatSync(descriptor);
  /** @type {Input['read']} */
  function read(offset, length) {
    if (buffer.length < length) buffer = new Uint8Array(length);
    try {
      const filled = readSync(descriptor, buffer, 0, length, offset);
      const { size, mtimeMs } = fstatSync(descriptor);
      return size === opened.size && mtimeMs === opened.mtimeMs ? buffer.subarray(0, filled) : null;
    } catch {
      return null;
    }
  }
  return { size: opened.size, read };
}

/** A pipe cannot be read by place, so it is held whole. @type {(stream: AsyncIterable<Buffer>) => Promise<Input>} */
async function gathered(stream) {
  const chunks = [];
  let size = 0;
  for await (const chunk of stream) {
    size += chunk.length;
    if (size > MOST_PIPED_BYTES) throw refusal('limit', 'it is longer than 1 GiB');
    chunks.push(chunk);
  }
  const content = Buffer.concat(chunks);
  return { size, read: (offset, length) => content.subarray(offset, offset + length) };
}
