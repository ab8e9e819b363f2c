// Holds a figure in a frame back until it is needed. Each running one takes tens of megabytes.

/**
 * Calls back once: when the frame comes into sight or is about to be printed, and at once if this is no figure in a frame.
 * @param {() => void} start
 */
export function whenNeeded(start) {
  if (window === top || !document.documentElement.hasAttribute('data-preview')) {
    start();
    return;
  }
  const need = () => {
    observer.disconnect();
    removeEventListener('beforeprint', need);
    start();
  };
  const observer = new IntersectionObserver((entries) => entries.some(({ isIntersecting }) => isIntersecting) && need());
  observer.observe(document.documentElement);
  addEventListener('beforeprint', need);
}
