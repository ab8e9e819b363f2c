// Where the page gets its wasm: from the offline cache, from inside the single file, or from the network.
import { compile, downloadWasm, piped } from './core.js';

/** The unpacked wasm, if this visit had to download it. @type {Blob | undefined} */
export let downloaded;

/** The gzipped wasm inside this file, if this is the single file. */
function builtInCore() {
  const text = document.getElementById('core')?.textContent;
  if (!text) return undefined;
  const characters = atob(text);
  const bytes = new Uint8Array(characters.length);
  for (let k = 0; k < bytes.length; k++) bytes[k] = characters.charCodeAt(k);
  return bytes;
}

/** @param {(fraction: number) => void} onProgress */
export async function loadModule(onProgress) {
  const builtIn = builtInCore();
  if (builtIn) return compile(builtIn);
  const cached = await globalThis.freivaldsCached;
  if (cached) return cached;
  const wasm = await downloadWasm(onProgress);
  // Only the offline cache and Share need it, and an embed has neither.
  if (!document.documentElement.hasAttribute('data-embedded')) downloaded = new Blob([wasm]);
  return WebAssembly.compile(wasm);
}

/** The wasm for a single file. That may be opened in any browser, so it is always gzipped. */
export async function gzippedWasm() {
  const unpacked = async () => downloaded ?? (await caches.match(WASM_NAME))?.body ?? downloadWasm();
  return builtInCore() ?? piped(await unpacked(), new CompressionStream('gzip'));
}
