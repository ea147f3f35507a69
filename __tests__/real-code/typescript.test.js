const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const { join } = require('node:path');
const { copyOf } = require('../../bench/support/corpus.js');

test('a package that ships its TypeScript passes tsc --strict once migrated, and once ejected', () => {
  const copy = copyOf('@tanstack/query-core', 'src');
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    noUnusedParameters: true,
    target: 'es2022',
    module: 'preserve',
    types: ['node'],
  };
  fs.writeFileSync(join(copy.root, 'tsconfig.json'), JSON.stringify({ compilerOptions, include: ['src'] }));
  const errors = () =>
    spawnSync(process.execPath, [require.resolve('typescript/bin/tsc')], { cwd: copy.root, encoding: 'utf8' })
      .stdout;
  try {
    expect(errors()).toBe('');
    expect(copy.codemod().totals.migrated).toBeGreaterThan(0);
    expect(errors()).toBe('');
    expect(copy.codemod('--eject').totals.skipped).toBe(0);
    expect(errors()).toBe('');
  } finally {
    copy.remove();
  }
});
