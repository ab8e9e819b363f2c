import { button, expect, glimpse, test, verdict } from './fixtures.js';

test('the race draws laps as they end, counts multiplications, and stops', async ({ page, open }) => {
  await open('view=race');
  const [laps, start] = [page.locator('#race .checker circle'), page.getByRole('button', { name: /^Race for/ })];
  await expect(button(page, 'Time')).toHaveAttribute('aria-pressed', 'true');
  await laps.first().waitFor();
  await start.waitFor();
  await glimpse(page, () => start.click(), { selector: 'h2', text: /^At n = (96|128|192|256),/, click: 'Stop' });
  await expect(start).toBeVisible();
  await button(page, 'Multiplications').click();
  await expect(page.getByRole('heading', { name: /^At n = (96|128|192|256), .* times cheaper than multiplying/ })).toBeVisible();
  // Heights above the axis are in proportion: n³ against 60n².
  const heights = await page.locator('#race svg').evaluate((chart) => {
    const foot = Number(chart.querySelector('.rule').getAttribute('y1'));
    return ['schoolbook', 'checker'].map((name) => foot - Number(chart.querySelector(`.${name} polyline`).getAttribute('points').split(',').at(-1)));
  });
  const n = Number((await page.locator('.headline').textContent()).match(/\d+/)[0]);
  expect(heights[0] / heights[1]).toBeCloseTo(n / 60, 1);
  await expect(page.locator('#slopes')).toContainText('crossover, n ≈ 60');
  await expect(page.locator('[data-runner=Schoolbook]')).toContainText('slope 3.00');
  await expect(page.locator('[data-runner=Freivalds]')).toContainText('slope 2.00');
  await expect(page.getByRole('row', { name: /Alman and Vassilevska Williams/ })).toContainText('2.373');

  await button(page, 'Verify').click();
  await page.locator('.controls .primary').click();
  await expect(verdict(page)).toContainText('Not equal');
  await button(page, 'Seed and downloads').click();
  await expect(page.locator('.trials')).toContainText(/took (under 1|[\d,]+) ms/);
});
