// <freivalds-demo example="classroom" figure="cube">: an embed that sizes
// itself. Each attribute but site is a parameter of the link.

/** Empty, or a data: address, where a tool such as Quarto has put this script into the page. */
const scriptAddress = /** @type {HTMLScriptElement | null} */ (document.currentScript)?.src ?? '';

/**
 * The app's page: in the folder or file that the site attribute names, or else beside this script.
 * @param {string | null} site
 */
function pageAddress(site) {
  try {
    const page = site ? new URL(site, document.baseURI) : new URL('index.html', scriptAddress);
    if (!page.pathname.endsWith('.html')) page.pathname = page.pathname.replace(/\/?$/, '/index.html');
    page.hash = '';
    return ['https:', 'http:', 'file:'].includes(page.protocol) ? page : undefined;
  } catch {
    return undefined;
  }
}

class FreivaldsDemo extends HTMLElement {
  static observedAttributes = LINK_NAMES;

  #frame = document.createElement('iframe');
  #bodyClasses = new MutationObserver(() => this.#sendTheme());

  /** The theme that the element names, or else the one that Quarto's toggle has set. */
  #theme() {
    const named = this.getAttribute('theme');
    if (named && named !== 'auto') return named;
    return ['light', 'dark'].find((theme) => document.body?.classList.contains(`quarto-${theme}`)) ?? 'auto';
  }

  #sendTheme() {
    this.#frame.contentWindow?.postMessage({ subject: 'freivalds.theme', theme: this.#theme() }, '*');
  }

  /** The app's code for the lang attribute, which HTML lets be es-MX, or a language that the app lacks. */
  #language() {
    const [code] = this.lang.toLowerCase().split('-');
    return Object.hasOwn(LANGUAGES, code) ? code : '';
  }

  #fragment() {
    // An attribute without a value is a switch, unless its value is text.
    const given = [...this.attributes].map(({ name, value }) => [name, value || (['caption', 'symbols'].includes(name) ? '' : '1')]);
    const link = { ...Object.fromEntries(given), site: '', lang: this.#language(), theme: this.#theme(), embed: '1' };
    return Object.entries(link).filter(([, value]) => value).map(([name, value]) => `${name}=${encodeURIComponent(value)}`).join('&');
  }

  /** @param {MessageEvent} event */
  #resize = ({ source, data }) => {
    if (source === this.#frame.contentWindow && data?.subject === 'lti.frameResize') this.#frame.style.height = `${Number(data.height)}px`;
  };

  /** The room to keep while it loads. A figure has just this height; a whole view comes near it. */
  #expectedHeight() {
    if (this.hasAttribute('figure')) return FIGURE_HEIGHT;
    const { narrow, wide } = VIEW_HEIGHTS[this.getAttribute('view') ?? ''] ?? VIEW_HEIGHTS.verify;
    return (this.parentElement?.clientWidth || innerWidth) < WIDE_FROM ? narrow : wide;
  }

  #draw() {
    const root = this.shadowRoot ?? this.attachShadow({ mode: 'open' });
    const words = LANGUAGES[this.#language() || 'en'];
    const page = pageAddress(this.getAttribute('site'));
    if (!page) {
      root.replaceChildren(words.noApp);
      return;
    }
    // A new frame, as another address in the old one would add to the history.
    this.#frame = document.createElement('iframe');
    // A figure holds itself back until it is seen. A lazy frame that was never seen is blank in print.
    const loading = this.hasAttribute('figure') ? 'eager' : 'lazy';
    Object.assign(this.#frame, { src: `${page}#${this.#fragment()}`, title: this.title || words.frameTitle, loading, onload: () => this.#sendTheme() });
    Object.assign(this.#frame.style, { display: 'block', width: '100%', height: `${this.#expectedHeight()}px`, border: '0' });
    root.replaceChildren(this.#frame);
  }

  connectedCallback() {
    this.#draw();
    addEventListener('message', this.#resize);
    if (document.body) this.#bodyClasses.observe(document.body, { attributeFilter: ['class'] });
  }

  /**
   * @param {string} name
   * @param {string | null} old
   * @param {string | null} value
   */
  attributeChangedCallback(name, old, value) {
    if (!this.#frame.isConnected || old === value) return;
    if (name === 'theme') this.#sendTheme();
    else this.#draw();
  }

  disconnectedCallback() {
    removeEventListener('message', this.#resize);
    this.#bodyClasses.disconnect();
  }
}

if (!customElements.get('freivalds-demo')) customElements.define('freivalds-demo', FreivaldsDemo);

export {};
