// Asks the core a question, for the JavaScript API. The first one starts it.
import { compile, download } from './core.js';
import { Engine, spawnWebWorker } from './engine.js';
import { resultOf } from './reply.js';
import { refusal } from './sources.js';

/** @type {Promise<Engine> | undefined} */
let engine;

async function startEngine() {
  const address = new URL(CORE_FILE, import.meta.url);
  if (typeof Worker !== 'undefined') return new Engine(await compile(await download(address)), spawnWebWorker);

  // The names are put together so that bundlers for the browser leave them alone.
  const [files, threads] = await Promise.all(['fs/promises', 'worker_threads'].map((name) => import(/* webpackIgnore: true */ /* @vite-ignore */ `node:${name}`)));
  return new Engine(await compile(await files.readFile(address)), (receive) => {
    const worker = new threads.Worker(`const loadNodeModule = require;${WORKER_SOURCE}`, { eval: true, execArgv: [] });
    worker.on('message', receive);
    worker.on('error', (/** @type {Error} */ error) => receive({ died: error.message }));
    worker.on('exit', () => receive({ died: 'it ended' }));
    return {
      send: (message, transfer) => worker.postMessage(message, transfer),
      end: () => worker.terminate(),
      // An idle worker must not keep the process alive.
      hold: (busy) => (busy ? worker.ref() : worker.unref()),
    };
  });
}

/**
 * @param {object} request
 * @param {import('./engine.js').CallOptions} [options]
 */
export async function ask(request, options = {}) {
  const json = JSON.stringify(request);
  engine ??= startEngine().catch((error) => {
    engine = undefined;
    throw refusal('internal', `The Freivalds core could not be loaded: ${error.message}`);
  });
  const answer = await (await engine).call(json, options);
  return { result: resultOf(answer.reply), parts: answer.parts };
}
