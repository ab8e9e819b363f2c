// Keeps one whole version of the site for use offline. It answers only for
// its own files, and touches only caches that are named for its folder.
import { download, downloadWasm, unpacked, wasmResponse } from './core.js';
import { CACHES, HANDOVER, LANGUAGE_CACHE } from './names.js';

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const OWN = CACHES + VERSION;
const FOLDER = new URL('./', location.href);

/** The app does not start without these. It does without the icons, the manifest, the lesson's own page and the blank. */
const NEEDED = ['index.html', WASM_NAME, ...PAGE_FILES];
const OPTIONAL = Object.keys(DIGESTS).filter((name) => !NEEDED.includes(name));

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

/**
 * The ways to a file, cheapest first: a cache of ours, the browser's own, and the network.
 * @param {string} name
 * @returns {Promise<(() => Promise<Response | undefined>)[]>}
 */
async function sourcesOf(name) {
  const afresh = () => fetch(name, { cache: 'no-cache' });
  // Without a digest an old page could pass for the new, so only a first install takes the browser's copy.
  if (name === 'index.html') return worker.registration.active ? [afresh] : [() => alreadyFetched('./'), afresh];
  const ours = (await ownCaches()).map((cacheName) => () => caches.match(name, { cacheName }));
  if (name === WASM_NAME) return [...ours, async () => wasmResponse(await downloadWasm())];
  if (name === 'learn.html') return [...ours, lesson];
  return [...ours, () => alreadyFetched(name), afresh];
}

/** @param {string} name */
const alreadyFetched = (name) => fetch(name, { cache: 'only-if-cached', mode: 'same-origin' }).catch(() => undefined);

/** The lesson is fetched gzipped, and gets the headers that the host gives a page. */
async function lesson() {
  const page = await caches.match('index.html', { cacheName: OWN });
  return new Response(await unpacked(await download(LESSON_FILE)), { headers: page?.headers });
}

/** @param {string} name */
async function obtain(name) {
  for (const source of await sourcesOf(name)) {
    const response = await source();
    const content = response?.ok && await response.arrayBuffer();
    // A new Response sheds any redirect, which a navigation would refuse.
    if (content && await isOfThisVersion(name, content)) return new Response(content, { headers: response.headers });
  }
  throw new Error(`${name} is missing, or of another version`);
}

/** Nothing is stored until every needed file is at hand. */
async function store() {
  const responses = await Promise.all(NEEDED.map(obtain));
  const cache = await caches.open(OWN);
  await Promise.all(NEEDED.map((name, k) => cache.put(name, responses[k])));
  await storeOptional();
}

/** Adds those optional files that are missing and can be had. */
async function storeOptional() {
  const cache = await caches.open(OWN);
  await Promise.allSettled(OPTIONAL.map(async (name) => await cache.match(name) ?? cache.put(name, await obtain(name))));
}

/** Tells whether the app would open offline, after fetching what is missing. Another site on this origin may have emptied every cache. */
async function isKept() {
  const kept = await Promise.all(NEEDED.map((name) => caches.match(name, { cacheName: OWN })));
  return (kept.every(Boolean) ? storeOptional() : store()).then(() => true, () => false);
}

worker.addEventListener('install', (event) => event.waitUntil(store().finally(() => caches.delete(HANDOVER))));

worker.addEventListener('message', (event) => {
  // A new version waits until the user takes it, or has closed every page.
  if (event.data === 'update') worker.skipWaiting();
  if (event.data === 'is kept?') event.waitUntil(isKept().then((answer) => event.source?.postMessage({ isKept: answer })));
});

worker.addEventListener('activate', (event) => event.waitUntil((async () => {
  await Promise.all((await ownCaches()).filter((name) => name !== OWN && name !== LANGUAGE_CACHE).map((name) => caches.delete(name)));
  await worker.clients.claim();
})()));

worker.addEventListener('fetch', (event) => {
  const { origin, pathname } = new URL(event.request.url);
  const name = pathname.slice(FOLDER.pathname.length) || 'index.html';
  if (event.request.method !== 'GET' || origin !== FOLDER.origin || !pathname.startsWith(FOLDER.pathname)) return;
  if (Object.hasOwn(DIGESTS, name)) {
    event.respondWith(caches.match(name, { cacheName: OWN }).then((kept) => kept ?? fetch(event.request)));
  } else if (/^learn\.[a-z]+\.html$/.test(name)) {
    // Offline, the app stands in for the lesson's page in another language, and reads that language from the address.
    event.respondWith(fetch(event.request).catch(async () => await caches.match('index.html', { cacheName: OWN }) ?? Response.error()));
  }
});
