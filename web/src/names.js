// Names in the stores that a whole origin shares. Each holds the folder of
// this copy of the site, so that two copies do not disturb each other.

/** The folder, which ends in a slash and has no space. It is the same for the page and its service worker. */
var folder = location.pathname.replace(/[^/]*$/, '');

/** Starts the key of each draft in localStorage. Drafts of earlier releases are found by it, so it never changes. */
export var DRAFTS = 'freivalds ' + folder + ' draft ';

/** Starts the name of each cache. */
export var CACHES = 'freivalds ' + folder + ' ';

/** The cache in which the page leaves the wasm for the service worker, so that it is fetched once. */
export var HANDOVER = CACHES + 'handover';

/** The cache of the catalogues that have been chosen, which outlasts an update. */
export var LANGUAGE_CACHE = CACHES + 'languages';
