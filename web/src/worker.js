// The worker's script: it starts the Go program and carries its messages.
// It runs as a web worker, or as a worker thread in Node.
import 'go-runtime';

const thread = typeof WorkerGlobalScope === 'undefined' ? loadNodeModule('node:worker_threads').parentPort : null;

/** @type {(message: import('./engine.js').FromWorker, transfer?: Transferable[]) => void} */
const send = (message, transfer = []) => (thread ?? self).postMessage(message, transfer);

/** @type {(request: string) => void} */
let giveRequest;

/** A read this long is taken for one of a series, and the next is asked for while Go takes it in. */
const STREAMED_BYTES = 1 << 17;
/** Reads under way, by number. @type {Map<number, (bytes: Uint8Array | null) => void>} */
const waiting = new Map();
let reads = 0;
/** Buffers that Go is done with. They go back to be filled again, which spares fresh memory. @type {ArrayBuffer[]} */
const spares = [];
/** @type {Uint8Array | null} */
let lent = null;
/** Only one: with three, their buffers leave the cache, and a call takes a sixth longer. @type {{place: string, bytes: Promise<Uint8Array | null>} | undefined} */
let ahead;
/** The parts that came with the request. @type {Map<number, Uint8Array> | undefined} */
let small;

/** @type {(handle: number, offset: number, length: number) => {place: string, bytes: Promise<Uint8Array | null>}} */
const ask = (handle, offset, length) => ({
  place: [handle, offset, length].join(),
  bytes: new Promise((resolve) => {
    const spare = spares.pop();
    waiting.set(++reads, resolve);
    send({ read: { number: reads, handle, offset, length, spare } }, spare ? [spare] : []);
  }),
});

/** @type {(handle: number, offset: number, length: number) => Promise<Uint8Array | null>} */
async function read(handle, offset, length) {
  if (lent) spares.push(/** @type {ArrayBuffer} */ (lent.buffer));
  const wanted = ahead?.place === [handle, offset, length].join() ? ahead : ask(handle, offset, length);
  ahead = length >= STREAMED_BYTES ? ask(handle, offset + length, length) : undefined;
  lent = await wanted.bytes;
  return lent;
}

// wasm/worker/serve_js.go is the other side of this object.
globalThis.freivaldsPort = {
  next: () => new Promise((resolve) => {
    giveRequest = resolve;
    ahead = undefined; // the next request may mean another file by the same handle
    send({ ready: true });
  }),
  /** @type {(handle: number, offset: number, length: number) => Uint8Array | Promise<Uint8Array | null>} */
  read: (handle, offset, length) => small?.get(handle)?.subarray(offset, offset + length) ?? read(handle, offset, length),
  /** @param {string} progress */
  tell: (progress) => send({ progress }),
  /** @type {(_: string, part: Uint8Array<ArrayBuffer>) => void} */
  give: (_, part) => send({ part }, [part.buffer]),
  /** @type {(reply: string, ...parts: Uint8Array<ArrayBuffer>[]) => void} */
  reply: (reply, ...parts) => send({ reply, parts }, parts.map((part) => part.buffer)),
};

/** @param {import('./engine.js').ToWorker} message */
async function receive(message) {
  if (message.request !== undefined) {
    send({ started: true });
    small = message.small;
    giveRequest(message.request);
  } else if (message.number !== undefined) {
    waiting.get(message.number)?.(message.bytes ?? null);
    waiting.delete(message.number);
  } else if (message.module) {
    const go = new Go();
    await go.run(await WebAssembly.instantiate(message.module, go.importObject));
    died('the program ended');
  }
}

/** @param {unknown} cause */
function died(cause) {
  send({ died: String(cause) });
}

if (thread) {
  thread.on('message', (/** @type {import('./engine.js').ToWorker} */ message) => receive(message).catch(died));
} else {
  self.onmessage = (event) => receive(event.data).catch(died);
  self.onmessageerror = () => died('a message could not be read');
  self.onunhandledrejection = (event) => died(event.reason);
}
