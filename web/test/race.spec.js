import { button, expect, test, verdict } from './fixtures.js';

test('the race draws laps as they end, counts multiplications, and stops', async ({ page, open }) => {
  await open('view=race');
  const [laps, start] = [page.locator('#race .checker circle'), page.getByRole('button', { name: /^Race for/ })];
  await laps.first().waitFor();
  await start.click();
  await expect(button(page, 'Stop')).toBeVisible();
  await expect.poll(() => laps.count()).toBeGreaterThanOrEqual(6);
  await button(page, 'Multiplications').click();
  await button(page, 'Stop').or(start).click();
  await expect(page.locator('#race')).toContainText('crossover, n ≈ 60');
  await expect(page.locator('[data-runner=Schoolbook]')).toContainText('slope 3.00');
  await expect(page.locator('[data-runner=Freivalds]')).toContainText('slope 2.00');
  await expect(page.getByRole('row', { name: /Alman and Vassilevska Williams/ })).toContainText('2.373');

  await button(page, 'Verify').click();
  await page.locator('.controls .primary').click();
  await expect(verdict(page)).toContainText('Not equal');
  await expect(page.locator('.trials')).toContainText(/in (under 1|[\d,]+) ms/);
});
