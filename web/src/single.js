// The whole app as one HTML file: being one, and making one.
import { download, unpacked } from './core.js';
import { cataloguesAsJSON } from './languages.js';
import { gzippedWasm } from './wasm.js';

/** This file as it was before the page began to change it. A hosted page has a blank to fetch instead. */
const pristine = BLANK_FILE ? '' : document.documentElement.outerHTML;

/** The problem inside this file, if any, and the link that says how to show it. */
export function builtIn() {
  const holder = document.getElementById('problem');
  return { builtIn: holder?.textContent ?? '', builtInLink: holder?.dataset.link ?? '' };
}

/**
 * @param {string} work JSON
 * @param {string} link
 */
export async function singleFile(work, link) {
  const source = pristine || new TextDecoder().decode(await unpacked(await download(BLANK_FILE)));
  const copy = new DOMParser().parseFromString(source, 'text/html');
  const [problem, languages, wasm] = ['problem', 'languages', 'core'].map((id) => /** @type {HTMLElement} */ (copy.getElementById(id)));
  // A script's text is written out as it is, so it must not be able to end the script.
  problem.textContent = work.replaceAll('<', '\\u003c');
  problem.dataset.link = link;
  languages.textContent ||= cataloguesAsJSON().replaceAll('<', '\\u003c');
  wasm.textContent = await base64(await gzippedWasm());
  copy.getElementById('preview')?.remove();
  copy.querySelector('.page')?.replaceChildren();
  for (const mark of ['data-boot', 'data-theme', 'data-elsewhere', 'data-present', 'data-preview', 'data-embedded']) copy.documentElement.removeAttribute(mark);
  return `<!doctype html>\n${copy.documentElement.outerHTML}`;
}

/**
 * @param {Uint8Array<ArrayBuffer>} bytes
 * @returns {Promise<string>}
 */
function base64(bytes) {
  return new Promise((resolve) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split(',')[1]);
    reader.readAsDataURL(new Blob([bytes]));
  });
}
