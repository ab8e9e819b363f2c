// Starts the page: loads the wasm, and runs it here and in a worker.
import 'go-runtime';
import { compile, download } from './core.js';
import { Engine, spawnWebWorker } from './engine.js';
import { createHost } from './host.js';

async function start() {
  const module = await compile(await download(CORE_FILE));
  const engine = new Engine(module, spawnWebWorker);
  engine.warm();
  globalThis.freivaldsHost = createHost(engine);
  globalThis.goappGetenv = () => '';
  const go = new Go();
  const instance = await WebAssembly.instantiate(module, go.importObject);
  // go-app crashes on an address that has a stray percent sign. The page reports it instead.
  const stray = /%(?![0-9a-f]{2})/gi;
  if (stray.test(location.hash)) history.replaceState(history.state, '', location.hash.replace(stray, '%25'));
  await go.run(instance);
}

start();
