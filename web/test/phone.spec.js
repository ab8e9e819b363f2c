import { button, cell, expect, expectVerdict, test } from './fixtures.js';

test.use({ hasTouch: true, viewport: { width: 375, height: 700 } });

test('the first screen has at most 18 controls, and tools belong to the matrix in hand', async ({ page, open }) => {
  await open();
  await expectVerdict(page, 'no');
  const controls = await page.locator(':is(button, a, input, select, textarea, [role=listbox]):not(.grid *, nav *)').evaluateAll((all) => all
    .filter((control) => control.checkVisibility({ visibilityProperty: true }) && control.getBoundingClientRect().top < innerHeight).length);
  expect(controls).toBeLessThanOrEqual(18);
  const before = await cell(page, 'C', 1, 1).boundingBox();
  for (const [name, other] of ['AB', 'BA']) {
    await cell(page, name, 1, 1).tap();
    await expect(button(page, `Add a row to ${name}`)).toBeVisible();
    await expect(button(page, `Edit ${name} as text`)).toBeVisible();
    await expect(button(page, `Edit ${other} as text`)).toBeHidden();
  }
  expect(await cell(page, 'C', 1, 1).boundingBox()).toEqual(before);
});

test('D shares the screen with its cube, and files wait until they are asked for', async ({ page, open }) => {
  await open('example=first&view=geometry');
  for (const label of ['Open files', 'Arithmetic']) await expect(page.getByLabel(label)).toHaveCount(0);
  await page.locator('[data-figure=cube]').evaluate((figure) => figure.scrollIntoView());
  for (const part of [cell(page, 'D', 1, 1), page.locator('#stage'), button(page, 'Play the trials')]) await expect(part).toBeInViewport({ ratio: 1 });
  await button(page, 'More ways to set the problem').tap();
  await expect(page.getByLabel('Arithmetic')).toBeVisible();
});

test('each step of a proof shares the screen with Next and with its picture', async ({ page, open }) => {
  await open('example=first&view=proof&proof=pairing');
  await page.locator('.walk').evaluate((walk) => walk.scrollIntoView());
  for (let step = 1; step <= 4; step++) {
    await expect(page.getByText(`Step ${step} of 5`)).toBeVisible();
    for (const part of [button(page, 'Next'), page.locator('.said'), page.locator('#stage')]) await expect(part).toBeInViewport({ ratio: 0.99 });
    await button(page, 'Next').tap();
  }
});

test('a toss is judged and counted at once, and nothing moves while it is worked out', async ({ page, open }) => {
  await open('figure=trial&example=worst&c=2,5,3;2,6,5;6,1,1');
  const places = () => page.locator('[data-vector], .relation, .sum, figcaption').evaluateAll((all) => all.map((part) => part.getBoundingClientRect())
    .map(({ x, width }) => [x, width]).concat(all.at(-1).getBoundingClientRect().y));
  let passes = 0;
  for (let tosses = 1; tosses <= 5; tosses++) {
    await button(page, 'Toss the coins').tap();
    await expect(page.locator('[data-tally]')).toHaveAttribute('data-tally', new RegExp(`/${tosses}$`));
    // Row 2 of D is (2, −1, −1).
    const [first, second, third] = (await page.locator('.coin').allTextContents()).map(Number);
    if (2 * first === second + third) passes++;
    await expect(page.locator('[data-tally]')).toHaveAttribute('data-tally', `${passes}/${tosses}`);
  }
  const before = await places();
  for (let row = 8; row >= 0; row--) {
    await button(page, 'Next row').tap();
    await expect(page.locator('.unmade')).toHaveCount(row);
    expect(await places()).toEqual(before);
  }
});
