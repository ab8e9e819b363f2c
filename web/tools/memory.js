// Measures a worker's WebAssembly memory from outside, with no hook in the product.

/**
 * Makes every worker that the page starts keep its memory where wasmBytes finds it.
 * @param {import('@playwright/test').Page} page
 */
export function watchMemory(page) {
  return page.addInitScript(() => {
    const hook = `{ const instantiate = WebAssembly.instantiate;
      WebAssembly.instantiate = async (...given) => { const made = await instantiate(...given); self.watched = made.exports.mem; return made; }; }`;
    globalThis.Blob = new Proxy(Blob, {
      construct: (target, [parts, options]) => new target(options?.type === 'text/javascript' ? [hook, ...parts] : parts, options),
    });
  });
}

/**
 * WebAssembly memory never shrinks, so this is also the most that the worker has held.
 * @param {import('@playwright/test').Page} page
 * @returns {Promise<number>}
 */
export const wasmBytes = (page) => page.workers().slice(-1)[0].evaluate('self.watched.buffer.byteLength');
