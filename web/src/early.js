// Runs before the first paint, in syntax that any browser reads. It marks <html>,
// for the style sheet to act on, and starts a figure's preview.
import { compileCached } from './cached.js';
import { loadLaterStyles } from './later.js';
import { DRAFTS } from './names.js';
import { linkValues, previewFigure } from './preview.js';
import { keepReceived } from './received.js';
import { languageOfAddress, LESSON, sayShell } from './shell.js';

var html = document.documentElement;

/** The smallest module that uses a vector instruction. */
var VECTORS = [0, 97, 115, 109, 1, 0, 0, 0, 1, 4, 1, 96, 0, 0, 3, 2, 1, 0, 10, 9, 1, 7, 0, 65, 0, 253, 15, 26, 11];

var supported = 'DecompressionStream' in window && 'MathMLElement' in window && 'WebAssembly' in window &&
  WebAssembly.validate(new Uint8Array(VECTORS));
html.setAttribute('data-boot', supported ? 'loading' : 'too-old');

// A cached wasm is compiled while the rest of the page is read. wasm.js takes it from here.
if (supported) window.freivaldsCached = compileCached();

if (supported) keepReceived();

var theme = /[#&]theme=(light|dark)(&|$)/.exec(location.hash);
if (theme) html.setAttribute('data-theme', theme[1]);

// The link to those styles stands below this script, and is acted on as soon as it has been read.
if (location.hash.length > 1) {
  new MutationObserver(function (_, observer) {
    loadLaterStyles();
    if (document.body) observer.disconnect();
  }).observe(html, { childList: true, subtree: true });
}

var link = linkValues();
if (link.present === '1') html.setAttribute('data-present', '');
var language = languageOfAddress();
var isInItsLanguage = html.lang === LANGUAGES[language].tag;
if (supported) previewFigure(link, language);
document.addEventListener('readystatechange', function () { if (document.body) sayShell(language); }, { once: true });

// The prerendered example must not pass for the answer to another problem.
if (location.hash.length > 1 || history.state || LESSON.test(location.pathname)) html.setAttribute('data-elsewhere', '');
try {
  for (var k = 0; k < localStorage.length; k++) {
    var key = String(localStorage.key(k));
    // Answers to exercises are kept beside the drafts, and change nothing on the first screen.
    if (key.indexOf(DRAFTS) === 0 && key.indexOf(DRAFTS + 'answer ') !== 0) html.setAttribute('data-elsewhere', '');
  }
} catch (blocked) {
  // Then nothing was saved.
}

// The lesson has problems of its own, so only a link to something else, or to other words, hides it.
if (html.hasAttribute('data-lesson') && !/[#&](figure=|symbols=|view=(?!learn))/.test(location.hash)) {
  if (isInItsLanguage) html.removeAttribute('data-elsewhere');
  else location.replace((language === 'en' ? 'learn' : 'learn.' + language) + '.html' + location.search + location.hash);
}
