const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const { join } = require('node:path');
const { copyOf } = require('../../bench/support/corpus.js');

test.each([
  ['@tanstack/query-core', 'src'],
  ['ajv', 'lib'],
])('%s passes tsc --strict once migrated, and once ejected', (name, source) => {
  const copy = copyOf(name, source);
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    noUnusedParameters: true,
    target: 'es2022',
    module: 'preserve',
    types: ['node'],
  };
  // ajv's optional adapter needs a native package.
  fs.writeFileSync(
    join(copy.root, 'tsconfig.json'),
    JSON.stringify({ compilerOptions, include: [source], exclude: ['**/re2.ts'] }),
  );
  const errors = () =>
    spawnSync(process.execPath, [require.resolve('typescript/bin/tsc')], { cwd: copy.root, encoding: 'utf8' })
      .stdout;
  try {
    expect(errors()).toBe('');
    expect(copy.codemod().totals.migrated).toBeGreaterThanOrEqual(5);
    expect(errors()).toBe('');
    expect(copy.codemod('--eject').totals.skipped).toBe(0);
    expect(errors()).toBe('');
  } finally {
    copy.remove();
  }
});
