// Runs requests in a worker, one at a time. Go cannot be interrupted while it
// computes, so cancelling ends the worker; the next request starts another.
import { partOf } from './blobs.js';

/**
 * @typedef {Blob | Uint8Array} Part Bytes that the worker may ask for by handle.
 * @typedef {{number: number, handle: number, offset: number, length: number, inSeries?: boolean, spare?: ArrayBuffer}} Read
 * @typedef {{module?: WebAssembly.Module, request?: string, small?: Map<number, Uint8Array>, number?: number, bytes?: Uint8Array<ArrayBuffer> | null}} ToWorker
 * @typedef {{ready?: true, started?: true, read?: Read, progress?: string, reply?: string,
 *   part?: Uint8Array, parts?: Uint8Array<ArrayBuffer>[], died?: string}} FromWorker
 * @typedef {{reply: string, parts: Uint8Array<ArrayBuffer>[]}} Answer
 * @typedef {{send(message: ToWorker, transfer?: ArrayBuffer[]): void, end(): void, hold(busy: boolean): void}} Thread
 * @typedef {(receive: (message: FromWorker) => void) => Thread} Spawn
 * @typedef {{parts?: Map<number, Part>, signal?: AbortSignal, onProgress?: (json: string) => void,
 *   onPart?: (part: Uint8Array) => void}} CallOptions
 * @typedef {CallOptions & {request: string, resolve(answer: Answer): void, reject(error: unknown): void}} Job
 */

/** A cancelled job may run on this long: ending the worker also loses the matrices it has read. */
const GRACE_MS = 150;
/** An idle worker that does not take up a request in this many half seconds is gone. */
const PATIENCE = 8;

/** @type {string | undefined} */
let scriptAddress;

/** A worker made from a Blob also starts from disk, in a sandboxed frame and across origins. @type {Spawn} */
export function spawnWebWorker(receive) {
  scriptAddress ??= URL.createObjectURL(new Blob([WORKER_SOURCE], { type: 'text/javascript' }));
  const worker = new Worker(scriptAddress);
  worker.onmessage = (event) => receive(event.data);
  worker.onerror = (event) => {
    event.preventDefault();
    receive({ died: event.message || 'it could not start' });
  };
  return { send: (message, transfer = []) => worker.postMessage(message, transfer), end: () => worker.terminate(), hold() {} };
}

export class Engine {
  /** @type {Job[]} */ #queue = [];
  /** @type {Job | undefined} */ #running;
  /** @type {Thread | undefined} */ #thread;
  /** @type {ReturnType<typeof setInterval> | undefined} */ #watchdog;
  #ready = false;
  #module;
  #spawn;

  /**
   * @param {WebAssembly.Module} module
   * @param {Spawn} spawn
   */
  constructor(module, spawn) {
    this.#module = module;
    this.#spawn = spawn;
  }

  /**
   * @param {string} request
   * @param {CallOptions} options
   * @returns {Promise<Answer>}
   */
  call(request, options) {
    const { signal } = options;
    let abort = () => {};
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const job = { ...options, request, resolve, reject };
      abort = () => this.#abort(job);
      signal?.addEventListener('abort', abort);
      this.#queue.push(job);
      this.#advance();
    }).finally(() => signal?.removeEventListener('abort', abort));
  }

  /** Starts the worker ahead of its first request. */
  warm() {
    if (this.#thread) return;
    try {
      const thread = this.#spawn((message) => {
        if (thread === this.#thread) this.#receive(message, thread);
      });
      this.#thread = thread;
      thread.send({ module: this.#module });
    } catch (error) {
      this.#receiveDeath(String(error));
    }
  }

  /** Ends the worker if it has nothing to do, which frees its memory. */
  rest() {
    if (!this.#running && this.#queue.length === 0) this.#restart();
  }

  #advance() {
    if (this.#queue.length > 0) this.warm();
    this.#thread?.hold(this.#queue.length > 0 || this.#running !== undefined);
    if (!this.#ready || this.#running) return;
    this.#running = this.#queue.shift();
    if (!this.#running) return;
    this.#ready = false;
    this.#thread?.send({ request: this.#running.request, small: smallAmong(this.#running.parts) });
    let waited = 0;
    this.#watchdog = setInterval(() => ++waited > PATIENCE && this.#receiveDeath('it does not answer'), 500);
  }

  /**
   * @param {FromWorker} message
   * @param {Thread} thread
   */
  #receive(message, thread) {
    const job = this.#running;
    clearInterval(this.#watchdog);
    if (message.died !== undefined) {
      this.#receiveDeath(message.died);
    } else if (message.ready) {
      this.#ready = true;
      this.#advance();
    } else if (message.read) {
      const { number, handle } = message.read;
      slice(job?.parts?.get(handle), message.read)
        .then((bytes) => thread.send({ number, bytes }, [bytes.buffer]), () => thread.send({ number, bytes: null }));
    } else if (message.progress && !job?.signal?.aborted) {
      job?.onProgress?.(message.progress);
    } else if (message.part) {
      job?.onPart?.(message.part);
    } else if (message.reply) {
      this.#running = undefined;
      job?.resolve({ reply: message.reply, parts: message.parts ?? [] });
    }
  }

  /** @param {string} cause */
  #receiveDeath(cause) {
    // A worker that dies while starting fails the job that waits for it, or it would be started for ever.
    const job = this.#running ?? (this.#ready ? undefined : this.#queue.shift());
    const message = `The worker stopped (${cause}), perhaps for lack of memory. Your input is intact, and a new worker takes the next request.`;
    job?.reject(Object.assign(new Error(message), { code: 'internal', cause }));
    this.#restart();
  }

  /** @param {Job} job */
  #abort(job) {
    job.reject(job.signal?.reason);
    this.#queue = this.#queue.filter((other) => other !== job);
    if (job === this.#running) setTimeout(() => job === this.#running && this.#restart(), GRACE_MS);
    this.#advance();
  }

  #restart() {
    clearInterval(this.#watchdog);
    this.#thread?.end();
    this.#thread = this.#running = undefined;
    this.#ready = false;
    this.#advance();
  }
}

/** Bytes up to this many are copied sooner than the worker could ask for them. */
const SMALL_BYTES = 1 << 16;

/** The parts that travel with their request. @param {Map<number, Part>} [parts] */
function smallAmong(parts) {
  /** @type {Map<number, Uint8Array>} */
  const small = new Map();
  for (const [handle, part] of parts ?? []) {
    // A view would take the whole of its buffer along.
    if (part instanceof Uint8Array && part.buffer.byteLength <= SMALL_BYTES) small.set(handle, part);
  }
  return small;
}

/** A browser reads a file about twice as fast in pieces this large. */
const PIECE_BYTES = 16 << 20;

/**
 * Gives the bytes from an offset on. A read of a file that looks like one of a series gets a whole piece, which the worker keeps for the next ones.
 * @param {Part | undefined} part
 * @param {Omit<Read, 'number' | 'handle'>} read
 * @returns {Promise<Uint8Array<ArrayBuffer>>}
 */
export async function slice(part, { offset, length, inSeries, spare }) {
  if (!part) throw new Error('no such file');
  if (!(part instanceof Uint8Array)) return new Uint8Array(await partOf(part, offset, inSeries ? PIECE_BYTES : length));
  const wanted = part.subarray(offset, offset + length);
  const bytes = new Uint8Array(spare && spare.byteLength >= length ? spare : new ArrayBuffer(length), 0, wanted.length);
  bytes.set(wanted);
  return bytes;
}
