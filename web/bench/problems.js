// Right products to measure on. B is the identity plus one outer product, so
// that C = A + (Au)vᵀ is known without multiplying, yet every entry is in use.

/** @typedef {Float64Array | Float32Array | Int32Array} Numbers */

/** @param {number} n @param {(k: number) => number} draw */
const drawn = (n, draw) => Float64Array.from({ length: n }, (_, k) => draw(k));

/**
 * @param {number} n
 * @returns {{a: Float64Array, b: Float64Array, c: Float64Array}}
 */
export function floats(n) {
  const draw = () => 2 * Math.random() - 1;
  const [a, u, v] = [drawn(n * n, draw), drawn(n, draw), drawn(n, draw)];
  const au = drawn(n, (i) => u.reduce((sum, uk, k) => sum + a[i * n + k] * uk, 0));
  const b = drawn(n * n, (k) => u[Math.floor(k / n)] * v[k % n] + Number(k % (n + 1) === 0));
  return { a, b, c: drawn(n * n, (k) => a[k] + au[Math.floor(k / n)] * v[k % n]) };
}

/**
 * A batch of count products of n×n matrices. At most 1024 differ, which spares making a million small arrays.
 * @param {number} count
 * @param {number} n
 */
export function floatBatch(count, n) {
  const pages = Array.from({ length: Math.min(count, 1024) }, () => floats(n));
  /** @param {'a' | 'b' | 'c'} name */
  const stacked = (name) => {
    const data = new Float64Array(count * n * n);
    for (let k = 0; k < count; k++) data.set(pages[k % pages.length][name], k * n * n);
    return { batch: [count], rows: n, columns: n, data };
  };
  return { a: stacked('a'), b: stacked('b'), c: stacked('c') };
}

/**
 * @param {number} n
 * @param {() => bigint} draw
 * @param {bigint} [modulus]
 * @returns {{a: bigint[], b: bigint[], c: bigint[]}} B's entries are as long as A's.
 */
export function longIntegers(n, draw, modulus) {
  const [a, u] = [Array.from({ length: n * n }, draw), Array.from({ length: n }, draw)];
  const v = u.map(() => (modulus ? draw() : Math.random() < 0.5 ? 1n : -1n));
  const au = u.map((_, i) => u.reduce((sum, uk, k) => sum + a[i * n + k] * uk, 0n));
  /** @type {(value: bigint) => bigint} */
  const reduced = (value) => (modulus ? value % modulus : value);
  return {
    a,
    b: a.map((_, k) => reduced(u[Math.floor(k / n)] * v[k % n] + BigInt(k % (n + 1) === 0))),
    c: a.map((entry, k) => reduced(entry + au[Math.floor(k / n)] * v[k % n])),
  };
}

/**
 * Fractions with numerators and denominators up to 10⁹, as text. An entry of C has thousands of digits.
 * @param {number} n
 */
export function longFractions(n) {
  const draw = () => BigInt(1 + Math.floor(Math.random() * 1e9));
  const [a, b] = [0, 1].map(() => Array.from({ length: n * n }, () => [draw(), draw()]));
  const c = a.map((_, at) => {
    let [top, bottom] = [0n, 1n];
    for (let k = 0; k < n; k++) {
      const [left, right] = [a[at - (at % n) + k], b[k * n + (at % n)]];
      const [termTop, termBottom] = [left[0] * right[0], left[1] * right[1]];
      [top, bottom] = [top * termBottom + termTop * bottom, bottom * termBottom];
    }
    return [top, bottom];
  });
  /** @param {bigint[][]} entries */
  const text = (entries) => entries.map((fraction, at) => fraction.join('/') + (at % n === n - 1 ? '\n' : ' ')).join('');
  return { a: text(a), b: text(b), c: text(c) };
}

/**
 * Matrix Market files: A has five entries in each row, and B permutes and scales its columns.
 * @param {number} n
 * @param {boolean} [real] Whether B and C hold fractional reals, which are checked as float64.
 */
export function sparse(n, real = false) {
  const scale = real ? 0.125 : 1;
  /** @type {(count: number, line: (k: number) => string) => {bytes: Uint8Array}} */
  const file = (count, line) => ({
    bytes: new TextEncoder().encode(`%%MatrixMarket matrix coordinate ${real ? 'real' : 'integer'} general\n${n} ${n} ${count}\n${Array.from({ length: count }, (_, k) => line(k)).join('\n')}`),
  });
  const columns = drawn(5 * n, () => Math.floor(Math.random() * n));
  return {
    a: file(5 * n, (k) => `${Math.floor(k / 5) + 1} ${columns[k] + 1} ${1 + (k % 9)}`),
    b: file(n, (k) => `${k + 1} ${n - k} ${2 * scale}`),
    c: file(5 * n, (k) => `${Math.floor(k / 5) + 1} ${n - columns[k]} ${(2 + 2 * (k % 9)) * scale}`),
  };
}

/** What stands in a .npy file before the entries of an n×n float64 matrix, after the byte 0x93. @param {number} n */
export const npyHeader = (n) => `NUMPY\x01\x00v\x00${`{'descr': '<f8', 'fortran_order': False, 'shape': (${n}, ${n}), }`.padEnd(117)}\n`;
