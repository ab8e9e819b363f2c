// Keeps what is pasted or dropped before Go is there to take it. It is part of early.js, and so in syntax that any browser reads.

/**
 * The browser empties an event's data once the event is over, so this is a copy.
 * @typedef {{ type: string, time: number, target: Element, text: string, files: File[] }} Received
 */

/** Fills `freivaldsReceived` until prerendered.js takes that away. */
export function keepReceived() {
  /** @type {Received[]} */
  var kept = window.freivaldsReceived = [];

  /** @param {Event} event */
  function keep(event) {
    var data = /** @type {ClipboardEvent} */ (event).clipboardData || /** @type {DragEvent} */ (event).dataTransfer;
    var target = /** @type {Element} */ (event.target);
    if (!data || !isBooting()) return;
    var text = data.getData('text/plain');
    var files = Array.prototype.slice.call(data.files);
    // One word in a field is as good as typed, and so is any text in a field that is no matrix's.
    var isTyped = target.matches('input, textarea') && !(target.closest('[data-matrix]') && /[\s,;&]/.test(text.trim()));
    if (event.type === 'dragover') return event.preventDefault();
    if (files.length === 0 && (isTyped || !/\d/.test(text))) return;
    event.preventDefault();
    kept.push({ type: event.type, time: event.timeStamp, target: target, text: text, files: files });
    dropResult();
  }

  addEventListener('paste', keep);
  addEventListener('dragover', keep);
  addEventListener('drop', keep);
  addEventListener('change', function (event) {
    if (isBooting() && /** @type {Element} */ (event.target).matches('[type=file]')) dropResult();
  });
}

function isBooting() {
  return window.freivaldsReceived !== undefined;
}

/** No result outlives an edit, here as later. */
export function dropResult() {
  var result = document.querySelector('.page .columns');
  if (result) result.remove();
}
