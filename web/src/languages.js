// Fetches a language's catalogue when it is chosen, and keeps it for use offline.
import { download, unpacked } from './core.js';
import { LANGUAGE_CACHE } from './names.js';

/** The catalogues that are at hand, in JSON. @type {Map<string, Uint8Array<ArrayBuffer>>} */
export const catalogues = new Map();

/** The browser's first language among ours, or '' if English comes before it. */
export function preferredLanguage() {
  const code = navigator.languages.map((tag) => tag.split('-')[0].toLowerCase()).find((code) => Object.hasOwn(LANGUAGES, code));
  return code === 'en' ? '' : code ?? '';
}

/** An embed keeps nothing on the reader's device, and a sandboxed frame cannot. */
async function openCache() {
  try {
    return window === top && !/[#&](figure=|embed=1)/.test(location.hash) ? await caches.open(LANGUAGE_CACHE) : undefined;
  } catch {
    return undefined;
  }
}

/** @param {string} code */
async function fetched(code) {
  const { file } = LANGUAGES[code], cache = await openCache();
  const kept = await cache?.match(code);
  // The catalogue of an earlier version lacks some messages, but is better than none.
  const bytesOf = async (/** @type {Response} */ response) => new Uint8Array(await response.arrayBuffer());
  if (kept?.headers.get('file') === file) return bytesOf(kept);
  try {
    const bytes = await unpacked(await download(file));
    await cache?.put(code, new Response(bytes, { headers: { file } })).catch(() => {});
    return bytes;
  } catch {
    return kept && bytesOf(kept);
  }
}

/** Puts a language among the catalogues, if it can be had. @param {string} code */
export async function loadLanguage(code) {
  if (catalogues.has(code) || !Object.hasOwn(LANGUAGES, code) || code === 'en') return;
  const builtIn = JSON.parse(document.getElementById('languages')?.textContent || '{}')[code];
  const bytes = builtIn ? new TextEncoder().encode(JSON.stringify(builtIn)) : await fetched(code);
  if (bytes) catalogues.set(code, bytes);
}

/** The catalogues that are at hand, as a single file holds them. */
export const cataloguesAsJSON = () => `{${[...catalogues].map(([code, bytes]) => `"${code}":${new TextDecoder().decode(bytes)}`)}}`;
