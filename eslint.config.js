const js = require('@eslint/js');
const globals = require('globals');
const typescript = require('typescript-eslint');

module.exports = [
  // Fixtures are inputs whose exact, often faulty, text is the point.
  { ignores: ['**/dist/', 'coverage/', '__tests__/fixtures/'] },
  js.configs.recommended,
  ...typescript.configs.strict.map((config) => ({ ...config, files: ['**/*.ts'] })),
  { languageOptions: { globals: globals.node } },
  {
    files: ['**/*.ts'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': ['error', { disallowTypeAnnotations: false }],
      // Babel's node types mark as optional much that the parser always sets.
      '@typescript-eslint/no-non-null-assertion': 'off',
    },
  },
  {
    files: ['runtime/**', 'models/**'],
    rules: { 'no-restricted-imports': ['error', { patterns: ['node:*', '@babel/*', '**/plugin/**'] }] },
  },
  { files: ['__tests__/**', '**/*.test.js'], languageOptions: { globals: globals.jest } },
  { files: ['examples/**', '__tests__/**'], languageOptions: { globals: globals.browser } },
];
