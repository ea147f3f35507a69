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
  const tsc = (...flags) => folder.node([require.resolve('typescript/bin/tsc'), ...flags]);
  expect(folder.cli('checked.js', 'input.ts').stderr).toContain('unused-parameter');
  expect(folder.read('input.ts')).toContain('_width: number');
  folder.write(
    'out/tsconfig.json',
    JSON.stringify({
      extends: '../tsconfig.json',
      files: ['../input.ts'],
      compilerOptions: { noEmit: false, declaration: true, outDir: '.', rootDir: '..' },
    }),
  );
  expect(tsc('-p', 'out')).toMatchObject({ stdout: '', status: 0 });
  expect(folder.read('out/input.d.ts')).not.toMatch(/\b_\w/);
  folder.cli('--eject', 'input.ts');
  expect(folder.read('input.ts')).not.toMatch(/\b_\w|ivar/);

  folder.write(
    'tsconfig.json',
    JSON.stringify({ compilerOptions: { ...compilerOptions, noUnusedParameters: false }, exclude: ['out'] }),
  );
  expect(folder.cli('checked.js').stderr).toContain('Migrated 1 class');
  expect(tsc()).toMatchObject({ stdout: '', status: 0 });
});

test('an eject keeps what made the macros pass tsc', () => {
  const compilerOptions = { strict: true, noEmit: true, module: 'nodenext', target: 'es2022', types: [] };
  const folder = scratch({
    'tsconfig.json': JSON.stringify({ compilerOptions }),
    'package.json': '{ "type": "module" }',
    'a.ts': `import { ivar } from 'ivar-codemod';
export class Row {
  id: 'a' | 'b' = ivar.arg<string>() as 'a' | 'b';
  next: Row = ivar.arg<Row | undefined>()!;
  key: string = ivar.arg();
  // @ts-expect-error old data has text here
  size: number = ivar({ value: '1' });

  constructor(id: string, next: Row | undefined, key: string | undefined) {
    if (!key) throw new Error('no key');
  }
}
`,
  }).link();
  const tsc = () => folder.node([require.resolve('typescript/bin/tsc')]);
  expect(tsc()).toMatchObject({ stdout: '', status: 0 });
  expect(folder.cli('--eject', 'a.ts').stderr).toContain('Ejected 4 ivars');
  expect(tsc()).toMatchObject({ stdout: '', status: 0 });
});

/** Migrates and ejects `files`, which pass tsc and must go on to. Gives the migrated texts. */
function expectToPassTsc(files, options) {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    module: 'nodenext',
    target: 'es2022',
    types: [],
    ...options,
  };
  const folder = scratch({
    'tsconfig.json': JSON.stringify({ compilerOptions }),
    'package.json': '{ "type": "module", "private": true }',
    ...files,
  }).link();
  const errors = () => folder.node([require.resolve('typescript/bin/tsc')]).stdout;
  const before = errors();
  folder.cli('.');
  const [migrated, texts] = [errors(), Object.keys(files).map((name) => folder.read(name))];
  folder.cli('--eject', '.');
  expect({ before, migrated, ejected: errors() }).toEqual({ before: '', migrated: '', ejected: '' });
  return texts;
}

test('under allowJs, a class that TypeScript calls keeps its list', () => {
  const [text] = expectToPassTsc(
    {
      'point.js': 'export class Point { constructor(x) { this.x = x; } }',
      'main.ts': "import { Point } from './point.js';\nnew Point(1);",
    },
    { allowJs: true },
  );
  expect(text).toContain('x = ivar.arg(); constructor(x) {}');
});

test('no class loses a type that it had from its constructor', () => {
  const [checked, typed] = expectToPassTsc(
    {
      'checked.js': `export class Nested {
  /**
   * @param {object} user
   * @param {string} user.name
   */
  constructor(user) { this.user = user; console.log(); }
  name() { return this.user.name; }
}
export class Declared {
  #rows;
  /** @param {string[]} rows */
  constructor(rows) { this.#rows = rows; }
  sizes() { return this.#rows.map((row) => row.length); }
}
export class Inferred {
  constructor(rows = ['a']) { this.rows = rows; console.log(); }
  sizes() { return this.rows.map((row) => row.length); }
}
export class Defaulted {
  /** @param {number | undefined} size */
  constructor(size = 0) { this.size = size; console.log(); }
  next() { return this.size + 1; }
}
export class Narrowed {
  /** @param {string} name */
  constructor(name) {
    /** @type {string | null} */
    this.name = name;
    this.name.trim();
  }
}
`,
      'typed.ts': `export class Bare {
  size;
  constructor(size: number | undefined = 4) { this.size = size; console.log(); }
  next() { return this.size + 1; }
}
export class Defaulted {
  name: string | undefined;
  constructor(name: string | undefined = 'a') { this.name = name; this.name.trim(); }
}
export class Indexed {
  name: { key: string | null }['key'];
  constructor(name: string) { this.name = name; this.name.trim(); }
}
`,
    },
    { allowJs: true, checkJs: true, lib: ['es2022', 'dom'] },
  );
  expect([checked.match(/\S+ = ivar\.arg/g), typed.includes('ivar')]).toEqual([['#rows = ivar.arg'], false]);
});
