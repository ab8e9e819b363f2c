// After a click in an embed the keys come here, and the deck around it would stand still.
// This passes a clicker's keys on through the postMessage API of reveal.js. Other hosts ignore the message.

/** The key codes that reveal.js acts on. A clicker's third button sends "." or "b", which blank the screen. @type {Record<string, number>} */
const KEY_CODES = { PageUp: 33, PageDown: 34, ArrowLeft: 37, ArrowUp: 38, ArrowRight: 39, ArrowDown: 40, ' ': 32, '.': 190, b: 66 };

/** @param {KeyboardEvent} event */
function isOurs({ key, target }) {
  if (!(target instanceof Element) || key.startsWith('Page')) return false;
  return target.matches('input, textarea, select') || key === ' ' && target.matches('button');
}

export function passClickerKeys() {
  // Whoever has come by the Tab key needs the arrows to turn a cube. Whoever has a pointer drags it.
  let hasPointer = false;
  addEventListener('pointerdown', () => { hasPointer = true; }, true);
  addEventListener('keyup', ({ key }) => { hasPointer &&= key !== 'Tab'; }, true);

  /** @param {KeyboardEvent} event */
  const pass = (event) => {
    const code = KEY_CODES[event.key];
    const isEmbed = document.querySelector('.page.embedded') && !document.querySelector('[data-slide]');
    if (!code || !isEmbed || event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey || event.shiftKey || isOurs(event)) return;
    event.stopPropagation();
    parent.postMessage(JSON.stringify({ method: 'triggerKey', args: [code] }), '*');
  };
  // The first of these comes before the page's own handlers, and the second after them.
  addEventListener('keydown', (event) => hasPointer && document.querySelector('.page.alone') && pass(event), true);
  addEventListener('keydown', pass);
}
