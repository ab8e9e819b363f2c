// Starts the page: loads the wasm, and runs it here and in a worker.
import 'go-runtime';
import { keepUndoToTheEditor, selectCellsOnFocus, setMinusOnLeaving } from './cells.js';
import { Engine, spawnWebWorker } from './engine.js';
import { createHost } from './host.js';
import { loadLanguage } from './languages.js';
import { loadLaterStyles } from './later.js';
import { keepOffline } from './offline.js';
import { followPointing } from './pointing.js';
import { minding } from './prerendered.js';
import { languageOfAddress } from './shell.js';
import { builtIn } from './single.js';
import { standInForBlockedStorage } from './storage.js';
import { downloaded, loadModule } from './wasm.js';

const html = document.documentElement;
const loading = /** @type {HTMLElement} */ (document.getElementById('loading'));
const [message, bar, retry] = /** @type {[HTMLElement, HTMLProgressElement, HTMLElement]} */ (/** @type {unknown} */ (loading.children));

const whileLoading = message.textContent;

/** @param {() => () => void} handOver */
async function start(handOver) {
  message.textContent = whileLoading;
  loading.removeAttribute('role');
  [bar.hidden, retry.hidden] = [false, true];
  const language = /(?:^|&)lang=(\w+)/.exec(location.hash ? '' : builtIn().builtInLink)?.[1] ?? languageOfAddress();
  const [module] = await Promise.all([loadModule((fraction) => { bar.value = fraction; }), loadLanguage(language)]);
  // The worker starts first, so that it and the page get ready side by side.
  const engine = new Engine(module, spawnWebWorker);
  engine.warm();
  const go = new Go();
  const instance = await WebAssembly.instantiate(module, go.importObject);

  standInForBlockedStorage();
  // go-app crashes on an address that has a stray percent sign. The page reports the value instead.
  const stray = /%(?![0-9a-f]{2})/gi;
  if (stray.test(location.hash)) history.replaceState(history.state, '', location.href.replace(stray, '%25'));
  globalThis.goappGetenv = () => '';
  globalThis.freivaldsHost = createHost(engine);

  const replay = handOver();
  // By the time run returns its promise, Go has drawn the page and is waiting for events.
  const running = go.run(instance);
  document.getElementById('preview')?.remove();
  html.removeAttribute('data-preview');
  replay();
  html.removeAttribute('data-boot');
  html.removeAttribute('data-elsewhere');
  // An embed keeps nothing on the reader's device.
  if (BLANK_FILE && window === top && !html.hasAttribute('data-embedded')) keepOffline(downloaded);
  await running;
  throw new Error('the page stopped');
}

if (html.dataset.boot !== 'too-old') {
  selectCellsOnFocus();
  followPointing();
  keepUndoToTheEditor();
  setMinusOnLeaving();
  loadLaterStyles();
  const handOver = minding();
  const attempt = () => start(handOver).catch((error) => {
    // A page that has crashed, or that names files of a version which is gone, needs loading anew.
    retry.onclick = html.hasAttribute('data-ready') || /404/.test(error.message) ? () => location.reload() : attempt;
    html.dataset.boot = 'failed';
    loading.setAttribute('role', 'alert');
    message.textContent = `${LANGUAGES[languageOfAddress()].notLoaded} (${error.message})`;
    [bar.hidden, retry.hidden] = [true, false];
  });
  attempt();
}
