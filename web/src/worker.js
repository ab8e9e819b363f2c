// The worker's script: it starts the Go program and carries its messages.
// It runs as a web worker, or as a worker thread in Node.
import 'go-runtime';

const thread = typeof WorkerGlobalScope === 'undefined' ? loadNodeModule('node:worker_threads').parentPort : null;

/** @type {(message: import('./engine.js').FromWorker, transfer?: Transferable[]) => void} */
const send = (message, transfer = []) => (thread ?? self).postMessage(message, transfer);

/** @type {(request: string) => void} */
let giveRequest;
/** @type {(bytes: Uint8Array | null) => void} */
let giveBytes;
/** The buffer of the last read. It goes back to be filled again, which spares fresh memory. @type {ArrayBuffer | undefined} */
let spare;

// wasm/worker/serve_js.go is the other side of this object.
globalThis.freivaldsPort = {
  next: () => new Promise((resolve) => {
    giveRequest = resolve;
    send({ ready: true });
  }),
  /** @type {(handle: number, offset: number, length: number) => Promise<Uint8Array | null>} */
  read: (handle, offset, length) => new Promise((resolve) => {
    giveBytes = resolve;
    send({ read: { handle, offset, length, spare } }, spare ? [spare] : []);
    spare = undefined;
  }),
  /** @param {string} progress */
  tell: (progress) => send({ progress }),
  /** @type {(reply: string, ...parts: Uint8Array<ArrayBuffer>[]) => void} */
  reply: (reply, ...parts) => send({ reply, parts }, parts.map((part) => part.buffer)),
};

/** @param {import('./engine.js').ToWorker} message */
async function receive(message) {
  if (message.request !== undefined) {
    send({ started: true });
    giveRequest(message.request);
  } else if (message.bytes !== undefined) {
    spare = message.bytes?.buffer;
    giveBytes(message.bytes);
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
