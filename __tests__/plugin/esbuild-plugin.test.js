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
