// What the Go page needs of the browser and cannot say well in Go.
// app/browser is the other side of this object.
import { picture } from './picture.js';

/**
 * @param {import('./engine.js').Engine} engine
 */
export function createHost(engine) {
  /** @type {Map<number, import('./engine.js').Part>} */
  const parts = new Map();
  let jobs = new AbortController();

  return {
    /**
     * Calls back once with the reply, or with '' if the request was cancelled.
     * @param {string} request
     * @param {(json: string) => void} onProgress
     * @param {(json: string) => void} onReply
     */
    ask(request, onProgress, onReply) {
      const { signal } = jobs;
      engine.call(request, { parts, signal, onProgress }).then(
        ({ reply }) => onReply(reply),
        ({ message }) => onReply(signal.aborted ? '' : JSON.stringify({ error: { code: 'internal', message } })),
      );
    },

    cancel() {
      jobs.abort();
      jobs = new AbortController();
    },

    /** Gives a handle by which the worker can read a file. @param {import('./engine.js').Part} file */
    keep(file) {
      parts.set(parts.size + 1, file);
      return parts.size;
    },

    /** Gives each field its value, unless it has it: the one being typed in is never written to. @param {string} json */
    fill(json) {
      for (const [id, value] of Object.entries(JSON.parse(json))) {
        const field = /** @type {HTMLInputElement | null} */ (document.getElementById(id));
        if (field && typeof value === 'boolean') field.checked = value;
        else if (field && field.value !== value) field.value = value;
      }
    },

    /**
     * @param {string} address
     * @param {string} state
     * @param {boolean} isNew Whether Back should lead to the present entry.
     */
    remember(address, state, isNew) {
      try {
        history[isNew ? 'pushState' : 'replaceState'](state, '', location.href.split('#')[0] + address);
      } catch {
        // A sandboxed frame has no history to keep.
      }
    },

    save,

    /**
     * @param {string} id
     * @param {string} name
     */
    async savePicture(id, name) {
      const file = await picture(/** @type {HTMLElement} */ (document.getElementById(id)), name.endsWith('.png'));
      save(name, file.type, file);
    },
  };
}

/**
 * @param {string} name
 * @param {string} type
 * @param {BlobPart} content
 */
function save(name, type, content) {
  const link = Object.assign(document.createElement('a'), { download: name, href: URL.createObjectURL(new Blob([content], { type })) });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
