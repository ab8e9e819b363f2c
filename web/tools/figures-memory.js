// Prints the memory that seven figures add to a page. It needs Linux, and a build in dist/.
import { readFileSync } from 'node:fs';
import { chromium } from '@playwright/test';
import { launchOptions } from './chromium.js';
import { serve } from './server.js';

const FIGURES = ['trial', 'trials', 'cube', 'pairing', 'probability', 'decay', 'exercise'];
const PROBLEMS = { 'a named example': 'example=first', 'own matrices': 'a=12,-7,3;40,15,6;1,2,3&b=1,2,1;0,1,1;3,0,0&c=21,17,5;58,95,56;10,4,3' };
/** Long enough for the frames to load, and for an idle worker to end. */
const SETTLING_MS = 7000;

/**
 * The proportional set size of all of a browser's processes, which counts a shared page once.
 * @param {import('@playwright/test').Browser} browser
 */
async function megabytes(browser) {
  const { processInfo } = await (await browser.newBrowserCDPSession()).send('SystemInfo.getProcessInfo');
  const kilobytes = processInfo.map(({ id }) => Number(/^Pss:\s+(\d+)/m.exec(readFileSync(`/proc/${id}/smaps_rollup`, 'utf8'))?.[1]));
  return Math.round(kilobytes.reduce((sum, each) => sum + each) / 1024);
}

const site = await serve(undefined, (_, reply) => ({ ...reply, headers: { 'cache-control': 'max-age=600' } }));
for (const [name, problem] of Object.entries(PROBLEMS)) {
  const frames = FIGURES.map((figure) => `<iframe src="${site.url}#${problem}&figure=${figure}" width="700" height="740"></iframe><div style="height: 300px"></div>`);
  const host = await serve({}, (path) => ({ body: `<!doctype html><p>Notes</p>${path === '/notes/' ? frames.join('') : ''}` }));
  const browser = await chromium.launch(launchOptions);
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  const settled = () => page.waitForTimeout(SETTLING_MS).then(() => megabytes(browser));
  await page.goto(`http://localhost:${host.port}/`);
  const empty = await settled();
  await page.goto(`http://localhost:${host.port}/notes/`);
  const opened = await settled();
  for (const frame of await page.locator('iframe').all()) {
    await frame.scrollIntoViewIfNeeded();
    await frame.contentFrame().locator('html[data-ready]').waitFor({ state: 'attached' });
  }
  const seen = await settled();
  console.log(`${name}: ${opened - empty} MB on opening, ${seen - empty} MB and ${page.workers().length} workers once all were seen`);
  await browser.close();
  await host.stop();
}
await site.stop();
