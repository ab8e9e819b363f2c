// Runs in the browser. Each measurement gives milliseconds, and throws unless its answer is right.
import { bigIntTrials, libraryTrials, loopTrials, onlyRead } from './peers.js';
import { floatBatch, floats, longFractions, longIntegers, npyHeader, sparse } from './problems.js';

/** @type {typeof import('../src/api.js')} */
const { generate, read, repair, verify } = await import(new URL('/freivalds.js', location.href).href);
const { mlMatrix: { Matrix }, Papa } = /** @type {any} */ (globalThis);

/** The best of several runs, for every contestant alike. @type {(run: () => unknown, runs?: number) => Promise<number>} */
async function best(run, runs = 15) {
  let least = Infinity;
  for (let k = 0; k < runs; k++) {
    const start = performance.now();
    if (!(await run())) throw new Error(`a wrong answer from ${run}`);
    least = Math.min(least, performance.now() - start);
  }
  return least;
}

/** @type {(options: import('../src/api.js').VerifyOptions) => Promise<{check: number, call: number}>} */
async function ours(options) {
  let check = Infinity;
  const call = await best(async () => {
    const { verdict, milliseconds } = await verify(options);
    check = Math.min(check, milliseconds);
    return verdict === 'yes';
  });
  return { check, call };
}

/** @type {<T, U>(problem: Record<string, T>, change: (m: T) => U) => {a: U, b: U, c: U}} */
const each = ({ a, b, c }, change) => ({ a: change(a), b: change(b), c: change(c) });

/** @type {(problem: Record<string, import('../src/api.js').TypedArray>, n: number) => import('../src/api.js').Problem} */
const packed = (problem, n) => each(problem, (data) => ({ rows: n, columns: n, data }));

/** @typedef {'integers' | 'whole float64' | 'float32' | 'float64'} Kind */

/** @type {(kind: Kind, n: number) => Promise<Record<string, import('./problems.js').Numbers>>} */
async function problemOf(kind, n) {
  if (kind === 'float64') return floats(n);
  if (kind === 'float32') return each(floats(n), (data) => Float32Array.from(data));
  const integers = each(await generate({ size: n }), (m) => /** @type {Int32Array} */ (m.data));
  return kind === 'integers' ? integers : each(integers, (data) => Float64Array.from(data));
}

/** @param {Kind} kind */
export async function dense(kind) {
  const n = 2048;
  const problem = await problemOf(kind, n);
  const inLibrary = each(/** @type {Record<string, unknown>} */ (problem), (data) => Matrix.from1DArray(n, n, data));
  return {
    ...await ours(packed(problem, n)),
    wide: (await ours({ ...packed(problem, n), trials: 1, vector: 'wide' })).check,
    loop: await best(() => loopTrials(problem, n)),
    library: await best(() => libraryTrials(Matrix, inLibrary, n)),
    reading: await best(() => onlyRead(problem)),
    multiplying: kind === 'float64' ? await best(() => inLibrary.a.mmul(inLibrary.b).rows === n, 1) : 0,
  };
}

/**
 * A right product, and the same with one wrong entry, which no cause explains, so that every cause is tried.
 * @param {'small integers' | 'float32' | 'float64'} kind
 */
export async function explained(kind) {
  const n = 2048;
  const problem = await problemOf(kind === 'small integers' ? 'integers' : kind, n);
  const spoilt = { ...problem, c: problem.c.slice() };
  spoilt.c[700 * n + 300] += 100;
  const refute = async () => {
    const { verdict, map } = await verify({ ...packed(spoilt, n), map: true });
    return verdict === 'no' && map;
  };
  return { yes: (await ours(packed(problem, n))).call, no: await best(refute) };
}

/** At this size a run is shorter than a tick of the clock, so many are timed together. */
export async function small() {
  const n = 32, runs = 200, problem = floats(n);
  /** @param {() => boolean | Promise<boolean>} run */
  const perRun = async (run) => (await best(async () => {
    for (let k = 0; k < runs; k++) if (!(await run())) return false;
    return true;
  })) / runs;
  return { call: await perRun(async () => (await verify(packed(problem, n))).verdict === 'yes'), loop: await perRun(() => loopTrials(problem, n)) };
}

/** Where B is one column, x is 0 or 1, and the check is one multiplication. */
export async function column() {
  const n = 4096, { a } = floats(n), b = a.slice(0, n);
  const c = b.map((_, i) => b.reduce((sum, v, k) => sum + a[i * n + k] * v, 0));
  const problem = { a: { rows: n, columns: n, data: a }, b: { rows: n, columns: 1, data: b }, c: { rows: n, columns: 1, data: c } };
  return { twenty: (await ours(problem)).check, one: (await ours({ ...problem, trials: 1, vector: 'wide' })).check };
}

/**
 * A batch, and one product with as many entries.
 * @param {number} count
 * @param {number} n
 */
export async function batch(count, n) {
  const side = n * Math.sqrt(count);
  const problems = { single: packed(floats(side), side), batch: floatBatch(count, n) };
  const least = { single: Infinity, batch: Infinity };
  // They take turns, so that a busy machine slows both alike.
  for (let round = 0; round < 5; round++) {
    for (const name of /** @type {const} */ (['single', 'batch'])) {
      least[name] = Math.min(least[name], await best(async () => (await verify(problems[name])).verdict === 'yes', 4));
    }
  }
  return least;
}

/**
 * Repairing a batch with one wrong entry in each product, and checking it when it is right.
 * @param {number} count
 * @param {number} n
 */
export async function batchRepair(count, n) {
  const problem = floatBatch(count, n);
  const checking = (await ours(problem)).call;
  for (let k = 0; k < count; k++) problem.c.data[k * n * n + (k % n)] += 1;
  return { checking, repairing: await best(async () => (await repair(problem)).count === count, 3) };
}

/** @param {number} runs */
export async function fractions(runs) {
  const problem = longFractions(100);
  return { call: await best(async () => (await verify(problem)).verdict === 'yes', runs) };
}

/** @param {number} runs */
export async function longModulus(runs) {
  const problem = { ...await generate({ size: 512 }), arithmetic: /** @type {const} */ ('mod2^4000-1') };
  return { call: await best(async () => (await verify(problem)).verdict === 'yes', runs) };
}

/** @param {boolean} modular */
export async function long(modular) {
  const n = 512, modulus = modular ? 2n ** 61n - 1n : undefined;
  const problem = longIntegers(n, () => {
    const [word] = crypto.getRandomValues(new BigInt64Array(1));
    return modulus ? BigInt.asUintN(64, word) % modulus : word;
  }, modulus);
  const given = packed(each(problem, (m) => BigInt64Array.from(m)), n);
  // Without a modulus, C's entries outgrow every typed array.
  if (!modulus) given.c = Array.from({ length: n }, (_, i) => problem.c.slice(i * n, (i + 1) * n));
  return { ...await ours({ ...given, arithmetic: modulus ? `mod${modulus}` : 'exact' }), loop: await best(() => bigIntTrials(problem, n, modulus)) };
}

/** @param {'integers' | 'decimals'} kind */
export async function csv(kind) {
  const n = 1000;
  const entry = kind === 'integers' ? () => String(Math.floor(Math.random() * 2000) - 1000) : () => (Math.random() * 200 - 100).toFixed(6);
  const text = Array.from({ length: n }, () => Array.from({ length: n }, entry).join(',')).join('\n');
  const file = { bytes: new TextEncoder().encode(text) };
  const zeros = { rows: n, columns: 1, data: new Int32Array(n) };
  return {
    // As verify reads it, with one trial on a vector of zeros thrown in.
    loading: (await ours({ a: file, b: zeros, c: zeros, trials: 1 })).call,
    listing: await best(async () => (await read(file)).entries?.length === n),
    papa: await best(() => typeof Papa.parse(text, { dynamicTyping: true }).data[n - 1][n - 1] === 'number'),
  };
}

/** @type {(kind: 'dense' | 'sparse integers' | 'sparse float64', n: number) => Promise<{check: number, call: number}>} */
export const scale = (kind, n) => ours(kind === 'dense' ? packed(floats(n), n) : sparse(n, kind === 'sparse float64'));

/** @param {number} n */
export function npyFiles(n) {
  const files = new DataTransfer();
  for (const [name, data] of Object.entries(floats(n))) {
    files.items.add(new File([Uint8Array.of(0x93), npyHeader(n), /** @type {Float64Array<ArrayBuffer>} */ (data)], `${name}.npy`));
  }
  return files;
}
