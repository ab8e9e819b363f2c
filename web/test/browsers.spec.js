import { spawn } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { onPath } from '../tools/chromium.js';
import { serve } from '../tools/server.js';
import { expect, test } from './fixtures.js';

/** Has a browser run smoke.js, and gives what that reports. */
async function smoke(start) {
  let report;
  const outcome = new Promise((resolve) => { report = resolve; });
  const site = await serve(undefined, (path, reply) => {
    if (path.startsWith('/outcome/')) report(path.slice('/outcome/'.length));
    if (path === '/smoke.html') return { body: `<!doctype html><meta charset="utf-8"><body><script>${readFileSync(new URL('smoke.js', import.meta.url))}</script>` };
    return reply;
  });
  const [program, ...options] = start(`${site.url}smoke.html`);
  const browser = spawn(program, options, { stdio: 'ignore', detached: true });
  browser.on('exit', (code) => report(`the browser ended with code ${code}`));
  const deadline = setTimeout(() => report('no report came'), 80_000);
  const result = await outcome;
  clearTimeout(deadline);
  if (browser.exitCode === null) process.kill(-browser.pid);
  await site.stop();
  return result;
}

test('the main job in Firefox', async () => {
  const firefox = onPath('firefox-esr', 'firefox');
  test.skip(!firefox, 'Firefox is not installed');
  const profile = test.info().outputPath('profile');
  mkdirSync(profile, { recursive: true });
  // The test needs only an address on loopback, so Firefox may look up no names.
  writeFileSync(`${profile}/user.js`, 'user_pref("network.dns.disabled", true);\nuser_pref("datareporting.policy.dataSubmissionEnabled", false);\n');
  expect(await smoke((url) => [firefox, '--headless', '--no-remote', '--profile', profile, url])).toBe('passed');
});

test('the main job in WebKit', async () => {
  const folders = existsSync('/usr/lib') ? readdirSync('/usr/lib') : [];
  const webkit = folders.flatMap((folder) => ['4.0', '4.1'].map((api) => `/usr/lib/${folder}/webkit2gtk-${api}/MiniBrowser`)).find(existsSync);
  test.skip(!webkit || !onPath('xvfb-run'), 'WebKitGTK or Xvfb is not installed');
  expect(await smoke((url) => ['xvfb-run', '--auto-servernum', webkit, url])).toBe('passed');
});
