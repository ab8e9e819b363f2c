// The words around the Go page, in the link's language. This is a part of early.js, in syntax that any browser reads.

/** The lesson's own pages are learn.html, learn.es.html and so on. Some hosts drop the ending. */
export var LESSON = /\/learn(?:\.(?!html)([a-z]+))?(?:\.html)?(?=\?|$)/;

/** The code of the language that the address asks for, or 'en'. */
export function languageOfAddress() {
  var named = /[#&]lang=([a-z]+)(&|$)/.exec(location.hash) || LESSON.exec(location.pathname);
  return named && Object.keys(LANGUAGES).indexOf(named[1]) >= 0 ? named[1] : 'en';
}

/** Puts the page's title and its notices into a language. @param {string} code */
export function sayShell(code) {
  var words = LANGUAGES[code], html = document.documentElement;
  if (html.lang === words.tag) return;
  html.lang = words.tag;
  document.title = html.hasAttribute('data-lesson') ? words.lessonTitle : words.title;
  /** @type {Record<string, string>} */
  var notices = { '#too-old': words.tooOld, '#loading span': words.loading, '#loading button': words.retry };
  Object.keys(notices).forEach(function (selector) {
    /** @type {Element} */ (document.querySelector(selector)).textContent = notices[selector];
  });
}
