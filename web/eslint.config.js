import js from '@eslint/js';
import globals from 'globals';

/** Put in scope by the build and the Go runtime; src/globals.d.ts says what each is. */
const provided = ['Go', 'CORE_FILE', 'CORE_SIZE', 'WORKER_SOURCE', 'loadNodeModule'];

export default [
  { ignores: ['test-results'] },
  js.configs.recommended,
  { rules: { eqeqeq: 'error', 'prefer-const': 'error' } },
  {
    files: ['src/**'],
    languageOptions: { globals: { ...globals.browser, ...globals.worker, ...Object.fromEntries(provided.map((name) => [name, 'readonly'])) } },
  },
  { ignores: ['src/**'], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
