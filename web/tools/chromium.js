// Finds the browser that tests, benchmarks and screenshots run in.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/**
 * @param {...string} names
 * @returns {string | undefined} The first of the programs that is on the PATH.
 */
export function onPath(...names) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

/** Without a Chromium on the PATH, Playwright takes its own. */
export const launchOptions = { executablePath: onPath('chromium', 'chromium-browser'), args: ['--disable-quic'] };
