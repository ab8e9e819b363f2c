import AxeBuilder from '@axe-core/playwright';
import { read, repair, verify } from '../../dist/freivalds.js';
import { button, cell, csvFile, expect, expectVerdict, product, saved, test } from './fixtures.js';

/** A product of floats that fill their type, summed in float64 and rounded once. */
function floatProduct(n, Type) {
  const matrix = (salt) => Type.from({ length: n * n }, (_, k) => Math.sin(k * k * salt));
  const [a, b] = [matrix(0.37), matrix(0.91)];
  const c = Type.from({ length: n * n }, (_, place) => {
    let sum = 0;
    for (let k = 0; k < n; k++) sum += a[place - (place % n) + k] * b[k * n + (place % n)];
    return sum;
  });
  return { a, b, c };
}

const N = 128;
const packed = (data) => ({ rows: N, columns: N, data });
const integers = Object.fromEntries(Object.entries(product(N)).map(([name, rows]) => [name, Int32Array.from(rows.flat())]));
const scattered = Array.from({ length: 25 }, (_, k) => (5 * k + 2) * N + ((37 * k) % N));
const tile = Array.from({ length: 256 }, (_, k) => (32 + (k >> 4)) * N + 80 + (k & 15));

for (const [type, { a, b, c }] of Object.entries({ integers, float32: floatProduct(N, Float32Array) })) {
  const faults = [['25 scattered entries', scattered, 1], ['a tile', tile, 3], ...(type === 'float32' ? [['a NaN', [777], NaN]] : [])];
  for (const [fault, places, error] of faults) {
    test(`repair fixes ${fault} in ${type}, and nothing else`, async () => {
      const spoiled = c.slice();
      for (const place of places) spoiled[place] += place === places.at(-1) ? 2 * error : error;
      const factors = { a: packed(a), b: packed(b) };
      const mended = await repair({ ...factors, c: packed(spoiled) });
      const placeOf = ({ row, column }) => (row - 1) * N + column - 1;
      expect(mended.count).toBe(places.length);
      expect(mended.entries.map(placeOf)).toEqual(places);
      expect(placeOf(mended.worst)).toBe(places.at(-1));
      expect(Number(mended.entries[0].found)).toBe(spoiled[places[0]]);
      expect(Number(mended.entries[0].expected)).toBeCloseTo(c[places[0]], 5);
      expect(mended.c).toEqual(packed(c));
      expect(await verify({ ...factors, c: mended.c })).toMatchObject({ verdict: 'yes', suspect: null });
    });
  }
}

test('repair keeps exact numbers exact, and JavaScript’s numbers numbers', async () => {
  const factors = { a: '1/3 0.5; 0 1', b: '1 0; 0 0.1' };
  const { c } = await repair({ ...factors, c: '0.33 0.05; 0 0.1' });
  expect((await read(c)).entries).toEqual([['1/3', '1/20'], ['0', '1/10']]);
  expect(await verify({ ...factors, c })).toMatchObject({ verdict: 'yes', arithmetic: 'exact' });
  expect((await repair({ a: [[0.1, 0.2]], b: [[0.5], [0]], c: [[0.7]] })).c).toEqual([[0.05]]);
  expect(await repair({ a: '2', b: '3', c: '6' })).toMatchObject({ count: 0, entries: [], worst: null });
  await expect(repair({ a: '1 2; 3 4', b: '1', c: '1' })).rejects.toMatchObject({ code: 'shape' });
});

test('a bad tile is found, viewed, fixed, downloaded and brought back', async ({ page, open }) => {
  const { a, b, c } = product(N);
  const spoiled = c.map((row, i) => row.map((v, j) => v + (tile.includes(i * N + j) ? i + j : 0)));
  await open();
  await page.getByLabel('Open files').setInputFiles([csvFile('A.csv', a), csvFile('B.csv', b), csvFile('C.csv', spoiled)]);
  await expectVerdict(page, 'no');
  await expect(page.locator('#wrong-count')).toContainText('C has 256 wrong entries. The worst is in row 48, column 96');

  const viewed = page.locator('#viewed-entry');
  const signed = (v) => String(v).replace('-', '−');
  const expectViewed = (row, column, claimed, word) => expect(viewed).toHaveText(
    `Row ${row}, column ${column}: C has ${signed(claimed[row - 1][column - 1])}, and AB has ${signed(c[row - 1][column - 1])}. It is ${word}.`);
  await page.getByRole('textbox', { name: 'Row', exact: true }).fill('129');
  await button(page, 'Go').click();
  await expect(page.getByRole('alert')).toContainText('from 1 to 128');
  await page.getByRole('textbox', { name: 'Row', exact: true }).fill('128');
  await page.getByRole('textbox', { name: 'Column', exact: true }).fill('1');
  await page.keyboard.press('Enter');
  await expectViewed(128, 1, spoiled, 'right');

  // A click just outside the tile's corner lands on it.
  await page.locator('#error-map').scrollIntoViewIfNeeded();
  const frame = await page.locator('#error-map .frame').first().boundingBox();
  await page.mouse.click(frame.x + (frame.width * 77) / N, frame.y + (frame.height * 29) / N);
  await expectViewed(33, 81, spoiled, 'wrong');
  await expect(page.locator('#viewer [data-wrong]')).toHaveCount(4 * 3);
  await page.keyboard.press('ArrowUp');
  await expectViewed(32, 81, spoiled, 'right');
  await page.locator('[data-place="34 82"]').first().click();
  await expectViewed(34, 82, spoiled, 'wrong');
  await button(page, 'List of the wrong entries').click();
  await button(page, 'Later').click();
  await button(page, 'Row 33, column 91').click();
  await expectViewed(33, 91, spoiled, 'wrong');
  expect((await new AxeBuilder({ page }).include('.mending').analyze()).violations).toEqual([]);

  await button(page, 'Fix C').click();
  await expectVerdict(page, 'yes');
  await expect(page.locator('#wrong-count')).toContainText('256 entries were replaced');
  await expectViewed(33, 91, c, 'right');
  for (const format of ['.npy', 'CSV']) {
    const { name, buffer } = await saved(page, button(page, `Download C as ${format}`));
    expect((await read({ name, bytes: buffer })).entries).toEqual(c.map((row) => row.map(String)));
  }

  await button(page, 'Undo').click();
  await expect(page.locator('#wrong-count')).toContainText('C has 256 wrong entries');
  await button(page, 'Redo').click();
  await expectVerdict(page, 'yes');
});

test('a full multiplication is announced first', async ({ page, open }) => {
  await open('generate=80&fault=transposed&seed=1');
  await button(page, 'Fix C').click();
  await expect(page.getByRole('alert')).toContainText('full multiplication');
  await expectVerdict(page, 'no');
  await button(page, 'Multiply anyway').click();
  await expectVerdict(page, 'yes');
});

test('a C in a grid is fixed where it stands, unless it is locked', async ({ page, open }) => {
  await open('example=classroom');
  await expect(page.locator('#viewer')).toHaveCount(0);
  await button(page, 'Fix C').click();
  await expectVerdict(page, 'yes');
  await expect(cell(page, 'C', 2, 1)).toHaveValue('1');
  await button(page, 'Undo').click();
  await expect(cell(page, 'C', 2, 1)).toHaveValue('0');

  await open('example=classroom&locked=1');
  await expectVerdict(page, 'no');
  await expect(button(page, 'Fix C')).toHaveCount(0);
});
