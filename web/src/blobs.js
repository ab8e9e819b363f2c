// Reads a part of a Blob. Chromium copies each slice of a Blob that is in memory, and counts it against a quota
// until it is collected. A few passes over a large one use that up, and from then on only its stream can be read.

/**
 * A stream that has given everything before `end`, of which `held` is the last.
 * @typedef {{ reader: ReadableStreamDefaultReader<Uint8Array>, held: Uint8Array[], start: number, end: number }} Cursor
 */

/** The latest read of each Blob's stream. They take turns. @type {WeakMap<Blob, Promise<Cursor | undefined>>} */
const cursors = new WeakMap();

/** @type {(blob: Blob, offset: number, length: number) => Promise<ArrayBuffer>} */
export const partOf = (blob, offset, length) => blob.slice(offset, offset + length).arrayBuffer().catch(() => {
  const bytes = new Uint8Array(Math.max(0, Math.min(length, blob.size - offset)));
  const filled = Promise.resolve(cursors.get(blob)).then((cursor) => fill(bytes, blob, offset, cursor));
  cursors.set(blob, filled.catch(() => undefined));
  return filled.then(() => bytes.buffer);
});

/**
 * Goes on from the last read if it can. The chunks of this one are kept, as the next may overlap it.
 * @type {(bytes: Uint8Array, blob: Blob, offset: number, last: Cursor | undefined) => Promise<Cursor>}
 */
async function fill(bytes, blob, offset, last) {
  const cursor = last && last.start <= offset ? last : { reader: blob.stream().getReader(), held: [], start: 0, end: 0 };
  if (cursor !== last) await last?.reader.cancel();
  for (;;) {
    while (cursor.held.length > 0 && cursor.start + cursor.held[0].length <= offset) cursor.start += cursor.held.shift()?.length ?? 0;
    if (cursor.end >= offset + bytes.length) break;
    const { value } = await cursor.reader.read();
    if (!value) throw new Error('the file is cut short');
    cursor.held.push(value);
    cursor.end += value.length;
  }
  let at = cursor.start - offset;
  for (const chunk of cursor.held) {
    if (at < bytes.length) bytes.set(chunk.subarray(Math.max(0, -at), bytes.length - at), Math.max(0, at));
    at += chunk.length;
  }
  return cursor;
}
