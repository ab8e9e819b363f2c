// What a link to one figure shows until the wasm arrives: its title, and its picture if the
// build has drawn that very one. This is a part of early.js, in syntax that any browser reads.

/** The link's values by name, still percent-encoded. An empty one counts as absent. */
export function linkValues() {
  /** @type {Record<string, string>} */
  var values = Object.create(null);
  location.hash.slice(1).split('&').forEach(function (pair) {
    var name = pair.split('=')[0];
    values[name] = pair.slice(name.length + 1);
  });
  return values;
}

/**
 * @param {Preview} preview
 * @param {Record<string, string>} link
 * @param {string} language
 * @returns {Promise<string>} The markup, or '' if no file is sure to be true.
 */
function picture(preview, link, language) {
  var value = link[preview.by] || preview.values[0];
  var isSingleFile = !(/** @type {HTMLScriptElement} */ (document.currentScript).src);
  var isSpoiled = preview.spoilers.some(function (name) { return link[name]; });
  if (isSingleFile || isSpoiled || history.state || preview.values.indexOf(value) < 0) return Promise.resolve('');
  return fetch(PREVIEW_FOLDER + link.figure + '-' + value + (language === 'en' ? '' : '.' + language) + '.html')
    .then(function (response) { return response.ok ? response.text() : ''; })
    .catch(function () { return ''; });
}

/**
 * @param {Record<string, string>} link
 * @param {string} language
 */
export function previewFigure(link, language) {
  if (Object.keys(PREVIEWS).indexOf(link.figure) < 0) return;
  var html = document.documentElement;
  html.setAttribute('data-embedded', '');
  html.setAttribute('data-preview', 'title');

  var holder = document.createElement('div');
  holder.id = 'preview';
  holder.innerHTML = '<div class="page embedded alone"><main><h1></h1></main></div>';
  holder.getElementsByTagName('h1')[0].textContent = LANGUAGES[language].figures[link.figure];
  // This comes before the deferred scripts have arrived. The first child of <body> is go-app's.
  document.addEventListener('readystatechange', function () {
    // A frame that is removed while it loads, as the Share dialog's may be, has no body.
    if (document.body && html.hasAttribute('data-preview')) document.body.appendChild(holder);
  }, { once: true });

  window.freivaldsPreviewed = picture(PREVIEWS[link.figure], link, language).then(function (markup) {
    // Some hosts answer for a missing file with a page of their own.
    if (markup.indexOf('<div') !== 0 || !html.hasAttribute('data-preview')) return;
    holder.innerHTML = markup;
    // The picture can be read, but its controls would do nothing yet.
    holder.querySelectorAll('button, input, select, a').forEach(function (control) { control.setAttribute('inert', ''); });
    html.setAttribute('data-preview', 'picture');
  });
}
