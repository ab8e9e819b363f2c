// The page's side of working offline: the service worker, installing, updating.
import { HANDOVER } from './names.js';

/**
 * What the page can offer the user. Each is a function that takes the offer up.
 * @type {{install?: () => void, update?: () => void}}
 */
export const offers = {};

/** Tells the Go page that an offer has come or gone. */
export const announce = () => dispatchEvent(new Event('freivalds-offers'));

addEventListener('beforeinstallprompt', (event) => {
  event.preventDefault();
  offers.install = () => /** @type {Event & {prompt(): void}} */ (event).prompt();
  announce();
});

/** @param {Uint8Array<ArrayBuffer>} core The wasm that the page has just fetched. */
export async function keepOffline(core) {
  // Even looking at navigator.serviceWorker throws in a sandboxed frame.
  const workers = navigator.serviceWorker;
  if (!workers.controller) await (await caches.open(HANDOVER)).put(CORE_FILE, new Response(core));
  const registration = await workers.register('service-worker.js');

  const offerIfWaiting = () => {
    const { waiting, active } = registration;
    if (!waiting || !active) return;
    offers.update = () => {
      if (waiting.state !== 'installed') return location.reload();
      waiting.addEventListener('statechange', () => waiting.state === 'activated' && location.reload());
      waiting.postMessage('update');
    };
    announce();
  };
  const watch = () => registration.installing?.addEventListener('statechange', offerIfWaiting);
  registration.addEventListener('updatefound', watch);
  watch();
  offerIfWaiting();
  document.addEventListener('visibilitychange', () => document.hidden || registration.update().catch(() => {}));
}
