const { TraceMap, originalPositionFor } = require('@jridgewell/trace-mapping');
const { scratch } = require('../support/scratch.js');

function bundle(files, settings = '', options = '') {
  const folder = scratch(files).link();
  folder.write(
    'build.cjs',
    `require(${JSON.stringify(require.resolve('esbuild'))}).build({
       entryPoints: [${JSON.stringify(Object.keys(files)[0])}], outfile: 'out.js', bundle: true, sourcemap: true,
       logLevel: 'error', plugins: [require('ivar-codemod/esbuild')(${options})], ${settings}
     }).then(() => console.log(Object.keys(require.cache).some((path) => path.includes('@babel/traverse'))), () => {});`,
  );
  return { folder, ...folder.node(['build.cjs'], { env: { NODE_ENV: undefined } }) };
}

const CARD = `import { ivar } from 'ivar-codemod';
const h = (tag: string, _: unknown, text: string) => tag + text;
class Card<T> {
  title: T = ivar.arg();
  view() {
    return <b>{this.title ?? this.titel}</b>;
  }
}
console.log(new Card('!').view());`;
const DEVELOPMENT = `define: { 'process.env.NODE_ENV': '"development"' },`;

test.each([
  ['', '', false],
  [DEVELOPMENT, '', true],
  [DEVELOPMENT, '{ check: false }', false],
  ['', "{ check: 'all' }", true],
])('TSX is compiled before its classes are lowered: %s %s', (settings, options, warns) => {
  const { folder } = bundle({ 'a.tsx': CARD }, `${settings} jsxFactory: 'h', target: 'es2018'`, options);
  const { stdout, stderr } = folder.node(['out.js']);
  expect([stdout, stderr.includes('a.tsx:6:35')]).toEqual(['b!\n', warns]);
});

test('the source map leads to the line that was written', () => {
  const { folder } = bundle({ 'a.tsx': CARD });
  const lines = folder.read('out.js').split('\n');
  const at = lines.findIndex((line) => line.includes('titel'));
  const place = { line: at + 1, column: lines[at].indexOf('titel') };
  expect(originalPositionFor(new TraceMap(folder.read('out.js.map')), place)).toMatchObject({
    source: 'a.tsx',
    line: 6,
  });
});

test('a build without macros never loads Babel', () => {
  expect(bundle({ 'a.js': 'class A {} new A();' }).stdout).toBe('false\n');
  expect(bundle({ 'a.tsx': CARD }).stdout).toBe('true\n');
});

test('a wrong macro or option is reported with its code', () => {
  expect(bundle({ 'a.js': "import { ivar } from 'ivar-codemod';\nivar.arg();" }).stderr).toContain(
    'IVAR_MISPLACED',
  );
  expect(bundle({ 'a.js': '' }, '', '{ chek: false }').stderr).toContain('IVAR_PLUGIN_OPTION');
});

describe('beside other plugins', () => {
  const LATER = `{ name: 'later', async setup(build) {
    await null;
    build.onLoad({ filter: /(a\\.js|\\.widget)$/ }, ({ path }) =>
      ({ contents: require('fs').readFileSync(path, 'utf8').replace('VERSION', '7') }));
  } }`;
  const IMPORT = "import { ivar } from 'ivar-codemod';";
  const files = {
    'a.js': `${IMPORT} import { B } from './b.js'; import { C } from './c.widget';
      class A { x = ivar.arg(); m() { return this.gone; } } console.log(new A(VERSION).x, new B(2).x, new C().x);`,
    'b.js': `${IMPORT} export class B { x = ivar.arg(); }`,
    'c.widget': `${IMPORT} export class C { x = ivar.arg({ value: VERSION }); }`,
  };

  test('a later one still loads its files, and their macros are compiled', () => {
    const { folder } = bundle(files, `${DEVELOPMENT} plugins: [require('ivar-codemod/esbuild')(), ${LATER}]`);
    expect(folder.node(['out.js'])).toMatchObject({
      stdout: '7 2 7\n',
      stderr: expect.stringContaining('this.gone'),
    });
  });

  test('builds that run side by side may share them', () => {
    const folder = scratch(files).link();
    folder.write(
      'build.cjs',
      `const [ivar, later] = [require('ivar-codemod/esbuild'), ${LATER}];
       const build = (plugins) => require(${JSON.stringify(require.resolve('esbuild'))})
         .build({ entryPoints: ['a.js'], bundle: true, write: false, plugins })
         .then(({ outputFiles: [{ text }] }) => [text.includes('ivar.arg()'), text.includes('__watch')]);
       Promise.all([[ivar({ check: 'all' }), later], [later], [ivar(), later]].map(build)).then(JSON.stringify).then(console.log);`,
    );
    expect(JSON.parse(folder.node(['build.cjs']).stdout)).toEqual([
      [false, true],
      [true, false],
      [false, false],
    ]);
  });
});

test.each([
  ["with { type: 'text' }", ''],
  ['', "loader: { '.raw.js': 'text' }"],
])('a file that is imported as text stays text: %s%s', (attributes, settings) => {
  const text = 'export class A {  }';
  const files = {
    'a.js': `import text from './b.raw.js' ${attributes}; console.log(text);`,
    'b.raw.js': text,
  };
  expect(bundle(files, DEVELOPMENT + settings).folder.node(['out.js']).stdout).toBe(`${text}\n`);
});

test("a file's own source map is followed", () => {
  const { code } = require('@babel/core').transformSync(
    '\n\n\nexport class A { m() { return this.gone; } }',
    {
      configFile: false,
      sourceMaps: 'inline',
      sourceFileName: 'first.js',
    },
  );
  const { folder } = bundle({ 'a.js': code }, `${DEVELOPMENT} format: 'esm'`);
  const lines = folder.read('out.js').split('\n');
  const at = lines.findIndex((line) => line.includes('this.gone;'));
  const place = { line: at + 1, column: lines[at].indexOf('this.gone') };
  expect(originalPositionFor(new TraceMap(folder.read('out.js.map')), place)).toMatchObject({
    source: 'first.js',
    line: 4,
  });
});

test('where the tsconfig assigns fields, no setter gets undefined', () => {
  const files = {
    'a.ts': `import { ivar } from 'ivar-codemod';
      class Themed { set theme(value: string) { console.log(value); } }
      class Card extends Themed { title = ivar.arg(); theme = String('light'); } new Card('t');`,
    'tsconfig.json': '{ "compilerOptions": { "useDefineForClassFields": false } }',
  };
  expect(bundle(files).folder.node(['out.js']).stdout).toBe('light\n');
});

test('a later plugin that lowers fields is passed over for a file with macros, with a warning', () => {
  const lowering = `{ name: 'lowering', setup: (build) => build.onLoad({ filter: /a\\.js$/ }, ({ path }) =>
    ({ contents: require('fs').readFileSync(path, 'utf8').replace('x = ivar.arg();', 'constructor() { this.$& }') })) }`;
  const { folder, stderr } = bundle(
    { 'a.js': "import { ivar } from 'ivar-codemod'; class A { x = ivar.arg(); } console.log(new A(7).x);" },
    `logLevel: 'warning', plugins: [require('ivar-codemod/esbuild')(), ${lowering}]`,
  );
  expect(stderr).toContain('The plugin lowering lowers the class fields');
  expect(folder.node(['out.js']).stdout).toBe('7\n');
});

test.each([
  ['an input map that Babel cannot follow', '', '//# sourceMappingURL=a.js.map'],
  ['an IIFE without its packages', "packages: 'external'", ''],
  ['an IIFE that is not bundled', "bundle: false, format: 'iife'", ''],
])('%s builds and runs', (_, settings, comment) => {
  const files = {
    'a.js': `export class A { x = 1; } console.log(new A().x);\n${comment}`,
    'a.js.map': '{ "version": 3, "sections": [] }',
  };
  const { folder } = bundle(files, DEVELOPMENT + settings);
  const logged = [];
  require('node:vm').runInNewContext(folder.read('out.js'), {
    console: { log: (value) => logged.push(value) },
  });
  expect(logged).toEqual([1]);
});
