// Turns the shipped file into a WebAssembly module.

/**
 * Static hosts rarely compress wasm, so it ships gzipped. Some hosts unpack
 * it on the way; the first bytes tell which has arrived.
 * @param {Uint8Array<ArrayBuffer>} bytes
 * @returns {Promise<BufferSource>}
 */
export async function unpacked(bytes) {
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  return new Response(new Response(bytes).body?.pipeThrough(new DecompressionStream('gzip'))).arrayBuffer();
}

/** @param {Uint8Array<ArrayBuffer>} bytes */
export const compile = async (bytes) => WebAssembly.compile(await unpacked(bytes));

/**
 * @param {string | URL} address
 * @param {(fraction: number) => void} [onProgress]
 * @returns {Promise<Uint8Array<ArrayBuffer>>}
 */
export async function download(address, onProgress) {
  const response = await fetch(address);
  if (!response.ok || !response.body) throw new Error(`the server answered ${response.status}`);
  const reader = response.body.getReader();
  const chunks = [];
  let received = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    chunks.push(next.value);
    received += next.value.length;
    onProgress?.(Math.min(1, received / CORE_SIZE));
  }
  const bytes = new Uint8Array(received);
  chunks.reduce((offset, chunk) => (bytes.set(chunk, offset), offset + chunk.length), 0);
  return bytes;
}
