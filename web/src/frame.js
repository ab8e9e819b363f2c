// Tells the page around an embed how tall the embed is.

let told = 0;

/**
 * The body is as tall as its content, never as the frame, and its width does
 * not depend on a scroll bar. So a resize by the host leads to no new message.
 */
const observer = new ResizeObserver(() => {
  const height = Math.ceil(document.body.getBoundingClientRect().height);
  if (height !== told && height > 0) parent.postMessage({ subject: 'lti.frameResize', height }, '*');
  told = height;
});

export function reportHeight() {
  if (parent !== window) observer.observe(document.body);
}

/** The theme that <freivalds-demo> has asked for since the link was made, if it has. @type {string | undefined} */
export let hostTheme;

/** A new link would also start the figure anew, so a change of theme comes as a message. */
export function followHostTheme() {
  addEventListener('message', ({ source, data }) => {
    if (source !== parent || data?.subject !== 'freivalds.theme' || !['auto', 'light', 'dark'].includes(data.theme)) return;
    document.documentElement.dataset.theme = hostTheme = data.theme;
  });
}
