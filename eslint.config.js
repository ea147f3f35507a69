const js = require('@eslint/js');
const globals = require('globals');
const typescript = require('typescript-eslint');

// Imports point down this list. `models` stands apart, on top of `runtime` alone.
const LAYERS = ['bin', 'codemod', 'lint', 'hosts', 'plugin', 'project', 'core', 'runtime'];
const IN_BROWSERS = ['node:*', '@babel/*'];
const ALSO_CLOSED = { codemod: ['hosts', 'plugin'], lint: ['hosts', 'plugin'] };

function closedTo(layer) {
  if (layer === 'models') return LAYERS.filter((other) => other !== 'runtime');
  return [...LAYERS.slice(0, LAYERS.indexOf(layer)), ...(ALSO_CLOSED[layer] ?? []), 'models'];
}

function direction(layer) {
  // `models/core` is a folder of the models' own.
  const folders = closedTo(layer).map((other) =>
    layer === 'models' && other === 'core' ? 'core/\\w+' : other,
  );
  const patterns = [
    { regex: `^(\\.\\./)+(${folders.join('|')})/`, message: 'See the layout in docs/architecture.md.' },
  ];
  if (layer === 'core') patterns.push({ group: ['node:*'], message: 'core/ does no I/O.' });
  if (layer === 'runtime' || layer === 'models')
    patterns.push({ group: IN_BROWSERS, message: 'This runs in browsers.' });
  return { files: [`${layer}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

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
  ...[...LAYERS, 'models'].map(direction),
  { files: ['__tests__/**', '**/*.test.js'], languageOptions: { globals: globals.jest } },
  { files: ['examples/**', '__tests__/**'], languageOptions: { globals: globals.browser } },
];
