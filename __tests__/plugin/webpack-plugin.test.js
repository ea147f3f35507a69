const { TraceMap, originalPositionFor } = require('@jridgewell/trace-mapping');
const { scratch } = require('../support/scratch.js');

const ORDER = `import { ivar } from 'ivar-codemod';



export class Order {
  id = ivar.arg();
  count() { return this.extars; }
}
new Order(1);`;

/** Builds `a.js`. `settings` and `options` are code. */
function bundle(folder, settings, options = '') {
  folder.write(
    'build.cjs',
    `const compiler = require(${JSON.stringify(require.resolve('webpack'))})({
       mode: 'development', devtool: 'source-map', target: 'node', entry: './a.js',
       plugins: [require('ivar-codemod/unplugin')(${options})], ${settings}
     });
     compiler.run((error, stats) => compiler.close(() => console.log(error ?? stats.toString('errors-only'))));`,
  );
  expect(folder.node(['build.cjs']).stdout.trim()).toBe('');
}

function originOf(folder, word) {
  const lines = folder.read('dist/main.js').split('\n');
  const at = lines.findIndex((line) => line.includes(word));
  const map = new TraceMap(folder.read('dist/main.js.map'));
  const { source, line, column } = originalPositionFor(map, {
    line: at + 1,
    column: lines[at].indexOf(word),
  });
  return [source.split('/').at(-1), line, column];
}

test('the source map leads to the text that was written', () => {
  const folder = scratch({ 'a.js': ORDER }).link();
  bundle(folder, '');
  expect(originOf(folder, 'this.extars;')).toEqual(['a.js', 7, 19]);
});

test("also through an earlier loader's map", () => {
  const folder = scratch({
    'a.js': ORDER,
    'earlier.cjs': `module.exports = function (text) {
      const { code, map } = require(${JSON.stringify(require.resolve('@babel/core'))})
        .transformSync(text, { configFile: false, sourceMaps: true, sourceFileName: 'first.js' });
      this.callback(null, code, map);
    };`,
  }).link();
  bundle(folder, "module: { rules: [{ test: /a\\.js$/, enforce: 'pre', loader: './earlier.cjs' }] }");
  expect(originOf(folder, 'this.extars;')).toEqual(['first.js', 7, 19]);
});

test('the filesystem cache sees a change of the options', () => {
  const folder = scratch({ 'a.js': ORDER, 'package.json': '{}' }).link();
  const warns = ['', '{ exclude: /a\\.js/ }', '{ exclude: /b\\.js/ }', '{ check: false }'].map((options) => {
    bundle(folder, "cache: { type: 'filesystem' }", options);
    return folder.node(['dist/main.js']).stderr.includes('this.extars');
  });
  expect(warns).toEqual([true, false, true, false]);
});

test('a script that is an asset keeps its bytes', () => {
  const bytes = Buffer.from('export class A {} // caf\xe9', 'latin1');
  const folder = scratch({ 'a.js': "new URL('./worklet.js', import.meta.url);", 'worklet.js': bytes }).link();
  bundle(folder, "output: { assetModuleFilename: '[name][ext]' }");
  expect(folder.read('dist/worklet.js', null)).toEqual(bytes);
});

test('a loader that is not known to take code gets the text as it was written', () => {
  const folder = scratch({
    'a.js': "import text from './b.js'; console.log(text);",
    'b.js': 'export class A {  }',
    'text.cjs': 'module.exports = (text) => `export default ${JSON.stringify(text)}`;',
  }).link();
  bundle(folder, "module: { rules: [{ test: /b\\.js$/, loader: './text.cjs' }] }");
  expect(folder.node(['dist/main.js']).stdout).toBe('export class A {  }\n');
});
