// Keeps one whole version of the site for use offline. It answers only for
// its own files, and touches only caches that are named for its folder.
import { CACHES, HANDOVER } from './names.js';

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const OWN = CACHES + VERSION;
const FOLDER = new URL('./', location.href);

/**
 * @param {string} name
 * @param {ArrayBuffer} content
 */
async function isOfThisVersion(name, content) {
  // Some hosts add to a page, so it is known by the files that it names.
  if (name === 'index.html') return PAGE_FILES.every((file) => new TextDecoder().decode(content).includes(file));
  const hash = new Uint8Array(await crypto.subtle.digest('SHA-256', content));
  return DIGESTS[name].includes(Array.from(hash, (byte) => byte.toString(16).padStart(2, '0')).join(''));
}

const ownCaches = async () => (await caches.keys()).filter((name) => name.startsWith(CACHES));

/** Takes a file from a cache of ours if one has it, else from the network. @param {string} name */
async function obtain(name) {
  const sources = name === 'index.html' ? [] : (await ownCaches()).map((cacheName) => () => caches.match(name, { cacheName }));
  for (const source of [...sources, () => fetch(name, { cache: 'no-cache' })]) {
    const response = await source();
    const content = response?.ok && await response.arrayBuffer();
    // A new Response sheds any redirect, which a navigation would refuse.
    if (content && await isOfThisVersion(name, content)) return new Response(content, { headers: response.headers });
  }
  throw new Error(`${name} is missing, or of another version`);
}

/** Nothing is stored until every file is at hand. */
async function store() {
  const names = Object.keys(DIGESTS);
  const responses = await Promise.all(names.map(obtain));
  const cache = await caches.open(OWN);
  await Promise.all(names.map((name, k) => cache.put(name, responses[k])));
}

worker.addEventListener('install', (event) => event.waitUntil(store().finally(() => caches.delete(HANDOVER))));

// A new version waits until the user takes it, or has closed every page.
worker.addEventListener('message', (event) => event.data === 'update' && worker.skipWaiting());

worker.addEventListener('activate', (event) => event.waitUntil((async () => {
  await Promise.all((await ownCaches()).filter((name) => name !== OWN).map((name) => caches.delete(name)));
  await worker.clients.claim();
})()));

worker.addEventListener('fetch', (event) => {
  const { origin, pathname } = new URL(event.request.url);
  const name = pathname.slice(FOLDER.pathname.length) || 'index.html';
  if (event.request.method !== 'GET' || origin !== FOLDER.origin || !pathname.startsWith(FOLDER.pathname) || !Object.hasOwn(DIGESTS, name)) return;
  event.respondWith((async () => {
    const kept = await caches.match(name, { cacheName: OWN });
    // Another site on this origin may have emptied every cache.
    if (!kept && name === 'index.html') event.waitUntil(store().catch(() => {}));
    return kept ?? fetch(event.request);
  })());
});
