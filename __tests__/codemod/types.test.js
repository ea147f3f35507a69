const fs = require('node:fs');
const { join } = require('node:path');
const { scratch } = require('../support/scratch.js');

const fixture = (path) => fs.readFileSync(join(__dirname, '../fixtures', path), 'utf8');

test('the macros are typed, and migrated and ejected code still passes tsc', () => {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    noUnusedParameters: true,
    noUnusedLocals: false,
    module: 'nodenext',
    target: 'es2022',
    allowJs: true,
    types: [],
  };
  const folder = scratch({
    'tsconfig.json': JSON.stringify({ compilerOptions }),
    'package.json': '{ "type": "module" }',
    'macros.ts': fixture('types/macros.ts'),
    ...Object.fromEntries(
      ['input', 'migrated', 'ejected'].map((name) => [
        `${name}.ts`,
        fixture(`migrate/typescript/${name}.ts`),
      ]),
    ),
    'checked.js': fixture('migrate/ts-check/input.js').replace(
      /^log.*/m,
      "// @ts-expect-error\nnew Timer('1');\n// @ts-expect-error\nnew Timer(1).delay.trim();",
    ),
  }).link();
  expect(folder.cli('checked.js').stderr).toContain('Migrated 2 assignments');
  expect(folder.node([require.resolve('typescript/bin/tsc')])).toMatchObject({ stdout: '', status: 0 });
});
