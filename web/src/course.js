// The SCORM 1.2 API of a course system that has launched the single file. app/internal/homework says what to call.

/** @typedef {Record<string, (...values: string[]) => unknown>} API */

/**
 * The standard has the system put its API on a window around the page, or around the one that opened it.
 * @param {any} start
 * @returns {API | undefined}
 */
function search(start) {
  for (let at = start; at; at = at === at.parent ? null : at.parent) {
    try {
      if (at.API?.LMSInitialize) return at.API;
    } catch {
      // That window is of another origin.
    }
  }
  return undefined;
}

/** @type {API | undefined} */
let api;

/** Begins the one session that a launch may have. It ends as the page goes. */
function initialize() {
  // A hosted page is no package, even if a course's page shows it in a frame.
  const found = BLANK_FILE ? undefined : search(window) ?? search(top?.opener);
  if (String(found?.LMSInitialize('')) !== 'true') return;
  api = found;
  addEventListener('pagehide', () => course('LMSFinish', ''), { once: true });
}

/**
 * Calls a function of the API. Gives '' if there is none, or if it fails.
 * @param {string} name
 * @param {string[]} values
 */
export function course(name, ...values) {
  try {
    if (name !== 'LMSInitialize') return String(api?.[name](...values) ?? '');
    if (!api) initialize();
    return api ? 'true' : '';
  } catch {
    return '';
  }
}
