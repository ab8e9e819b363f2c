import { button, cell, expect, test } from './fixtures.js';

test.use({ viewport: { width: 375, height: 700 }, hasTouch: true });

test('a trial marks the wrong cell, tells only after a second miss, asks for the verdict, and leads on', async ({ page, open }) => {
  await open('view=practice&exercise=trial&number=1');
  // The answer is worked out here from the matrices on screen.
  const [a, b, c, x] = await page.locator('section.card mtable').evaluateAll((tables) =>
    tables.map((table) => [...table.children].map((row) => [...row.children].map((entry) => Number(entry.textContent.replace('−', '-'))))));
  const times = (matrix, vector) => matrix.map((row) => row.reduce((sum, entry, j) => sum + entry * vector[j], 0));
  const vectors = { Bx: times(b, x.flat()), 'A(Bx)': times(a, times(b, x.flat())), Cx: times(c, x.flat()) };
  for (const [name, vector] of Object.entries(vectors)) {
    for (const [i, entry] of vector.entries()) await cell(page, name, i + 1, 1).fill(String(entry));
  }
  for (const [miss, told] of [['77', 0], ['78', 1]]) {
    await cell(page, 'Cx', 2, 1).fill(miss);
    await button(page, 'Check').tap();
    await expect(page.locator('[data-wrong]')).toHaveAttribute('aria-label', 'Cx, row 2, column 1');
    await expect(page.getByText('It comes to')).toHaveCount(told);
  }
  await cell(page, 'Cx', 2, 1).fill(String(vectors.Cx[1]));
  await button(page, 'Check').tap();
  await expect(page.locator('[data-answer=wrong]')).toContainText('give the verdict');
  await button(page, String(vectors.Cx) === String(vectors['A(Bx)']) ? 'The trial passes' : 'It proves C wrong').tap();
  await button(page, 'Check').tap();
  await button(page, 'Next: Find a fooled vector').tap();
  await expect(page).toHaveURL(/exercise=fooled/);
  await expect(page.getByRole('heading', { name: 'Exercise 1' })).toBeInViewport();
});

test('a proof is put in order by touch and by keyboard, and a false step is marked', async ({ page, open }) => {
  await open('view=practice&exercise=order');
  const step = (text) => page.locator('[data-step]').filter({ hasText: text }).first();
  const flawed = /So no |xactly one|only for|independent/;
  for (const text of [/is wrong/, flawed, /Pair each|Fix every/, /Within a pair|At most one/, /half of all|probability/]) await step(text).tap();
  await button(page, 'Check').tap();
  await expect(page.locator('[data-answer=wrong]')).toContainText('Step 2 is false');
  await page.locator('[data-wrong]').press('Space');
  await expect(page.locator('[data-step][aria-pressed=true]')).toHaveCount(4);
  await expect(page.locator('[data-step]:focus')).toHaveCount(1);
  await step(/So some/).press('Enter');
  await button(page, 'Check').tap();
  await expect(page.locator('[data-answer=right]')).toBeVisible();
});
