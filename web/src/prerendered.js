// Minds the prerendered page until Go takes over, so that nothing done to it is lost.
import { dropResult } from './received.js';
import { builtIn } from './single.js';

/**
 * Notes what the user does from now on. The result is called just before Go
 * replaces the page, and gives the function that does it all again just after.
 * The first live page has the same elements, with the same handler numbers.
 */
export function minding() {
  const page = /** @type {HTMLElement} */ (document.querySelector('.page'));
  if (document.documentElement.hasAttribute('data-elsewhere') || builtIn().builtIn) page.replaceChildren();

  /** @type {Map<string, { time: number, run: () => void }>} */
  const deeds = new Map();
  const listening = new AbortController();
  for (const type of ['input', 'change', 'click', 'submit']) {
    page.addEventListener(type, (event) => {
      const target = /** @type {HTMLInputElement} */ (event.target);
      if (type === 'submit') event.preventDefault();
      if (!target.hasAttribute(`data-on-${type}`)) return;
      if (type === 'input' || type === 'change') dropResult();
      const selector = `[data-on-${type}="${target.getAttribute(`data-on-${type}`)}"]`;
      deeds.set(selector, { time: event.timeStamp, run: () => repeat(type, target, document.querySelector(selector)) });
    }, { signal: listening.signal });
  }
  // Fields that were typed in, and files that were picked, before this script arrived.
  for (const field of page.querySelectorAll('input')) {
    if (field.type === 'text' && field.value !== field.defaultValue) field.dispatchEvent(new Event('input', { bubbles: true }));
    if (field.files?.length) field.dispatchEvent(new Event('change', { bubbles: true }));
  }

  return () => {
    listening.abort();
    const receipts = (globalThis.freivaldsReceived ?? []).map((received) => ({ time: received.time, run: () => handOn(received) }));
    globalThis.freivaldsReceived = undefined;
    const { id, selectionStart, selectionEnd } = /** @type {HTMLInputElement} */ (document.activeElement ?? page);
    return () => {
      [...deeds.values(), ...receipts].sort((a, b) => a.time - b.time).forEach(({ run }) => run());
      const focused = /** @type {HTMLInputElement | null} */ (id ? document.getElementById(id) : null);
      focused?.focus({ preventScroll: true });
      if (typeof selectionStart === 'number') focused?.setSelectionRange(selectionStart, selectionEnd);
    };
  };
}

/**
 * @param {string} type
 * @param {HTMLInputElement} old
 * @param {HTMLInputElement | null} live
 */
function repeat(type, old, live) {
  if (live && type === 'input') Object.assign(live, { value: old.value, checked: old.checked });
  if (live && type === 'change') live.files = old.files;
  live?.dispatchEvent(new Event(type, { bubbles: true, cancelable: true }));
}

/**
 * Pastes or drops again, at the same place of the live page.
 * @param {import('./received.js').Received} received
 */
function handOn({ type, target, text, files }) {
  const matrix = target.closest('[data-matrix]')?.getAttribute('data-matrix');
  const field = target instanceof HTMLInputElement ? document.getElementById(target.id) : null;
  const live = field ?? document.querySelector(matrix ? `[data-matrix="${matrix}"]` : '.page');
  const data = { getData: () => text, files, types: files.length > 0 ? ['Files'] : [] };
  const event = Object.assign(new Event(type, { bubbles: true, cancelable: true }), { [type === 'paste' ? 'clipboardData' : 'dataTransfer']: data });
  // What Go leaves to the browser, such as 1 + 2i, is one entry.
  if (live?.dispatchEvent(event) && field) Object.assign(field, { value: text }).dispatchEvent(new Event('input', { bubbles: true }));
}
