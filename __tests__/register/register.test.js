const fs = require('node:fs');
const { scratch } = require('../support/scratch.js');

const body = (types) => `
class Order {
  id${types ? ': number' : ''} = ivar.arg();
  extras = ivar.kwarg({ value: [] });

  count() { return this.extars.length; }
}
console.log(JSON.stringify(new Order(1)));
new Order(2).count();
`;
const ESM = "import { ivar } from 'ivar-codemod';";
const CJS = "const { ivar } = require('ivar-codemod');";
const start = (files, entry, env) =>
  scratch(files).link().node(['--import', 'ivar-codemod/register', entry], { env });

test.each([
  ['app.mjs', ESM],
  ['app.cjs', CJS],
  ['app.js', CJS],
  ['app.js', ESM, 'module'],
  ['app.ts', ESM],
  ['app.ts', ESM, 'module'],
  ['app.ts', CJS],
  ['app.mts', ESM],
  ['app.cts', ESM],
])('%s with %s gets the macros, the check and true lines', (...[file, head, type]) => {
  const { stdout, stderr, status } = start(
    { [file]: head + body(file.endsWith('ts')), 'package.json': JSON.stringify({ type }) },
    file,
  );
  expect(stdout).toBe('{"id":1,"extras":[]}\n');
  expect(stderr).toContain(
    `${file}:6:25: warning: unknown instance variable this.extars. Did you mean: this.extras?`,
  );
  expect(stderr).toMatch(new RegExp(`at (Order\\.)?count \\(.*${file}:6:32\\)`));
  expect(status).toBe(1);
});

test('files of every kind load one another and share one runtime', () => {
  const { stdout, stderr } = start(
    {
      'app.mjs': `import { setPolicy } from 'ivar-codemod'; import { make } from './lib.cjs'; import { B } from './b.ts';
        setPolicy((findings) => console.log(findings[0].name)); make(); new B();`,
      'lib.cjs': `const { A } = require('./a'); exports.make = () => new A();`,
      'a.ts': 'export class A { m(): number { return this.inA; } }',
      'b.ts': "import { C } from './c.js'; export class B extends C {}",
      'c.ts': 'export enum E { X } export class C { m() { return this.inC; } }',
    },
    'app.mjs',
  );
  expect({ stdout, stderr }).toEqual({ stdout: 'inA\ninC\n', stderr: '' });
});

test('a package gets its macros but is only checked if included', () => {
  const files = {
    'app.js': "console.log(new (require('lib'))(1).x);",
    'node_modules/lib/index.js': `${CJS} module.exports = class { x = ivar.arg(); m() { return this.gone; } };`,
  };
  expect(start(files, 'app.js')).toMatchObject({ stdout: '1\n', stderr: '' });
  expect(start(files, 'app.js', { IVAR_OPTIONS: '{"include":"node_modules/lib"}' }).stderr).toContain(
    'this.gone',
  );
});

test('NODE_ENV and IVAR_OPTIONS reach the plugin', () => {
  const files = { 'app.js': 'class A { m() { return this.gone; } } new A();' };
  expect(start(files, 'app.js', { NODE_ENV: 'production' })).toMatchObject({ status: 0, stderr: '' });
  expect(start(files, 'app.js', { IVAR_OPTIONS: '{"policy":"raise"}' }).stderr).toContain('UnknownIvarError');
  expect(start(files, 'app.js', { IVAR_OPTIONS: 'raise' }).stderr).toContain(
    'IVAR_OPTIONS is not a JSON object',
  );
});

test('a class or function keeps the comments in its text', () => {
  const code = 'class A { /** @a */ m() { /** @b */ } } console.log(String(A).match(/@\\w/g));';
  expect(start({ 'app.js': code }, 'app.js').stdout).toBe("[ '@a', '@b' ]\n");
});

test('sloppy CommonJS stays sloppy', () => {
  const code = 'class A {} with ({ a: 010 }) console.log(a); leaked = 1; return;';
  expect(start({ 'app.js': code }, 'app.js')).toMatchObject({ stdout: '8\n', status: 0 });
});

test.each(Object.entries(require('../support/node-programs.js')))('it runs %s', (_, files) => {
  expect(start(files, Object.keys(files)[0])).toMatchObject({ stdout: 'ran\n', status: 0 });
});

describe('TypeScript fields', () => {
  const APP = `abstract class Screen { constructor() { this.build(); } abstract build(): void; set mode(to: string) { console.log(to); } }
    class Home extends Screen {
      rows!: string[];
      declare late: number;
      // @ts-expect-error
      mode = 'assigned';
      #size = 1;
      [String('key')] = this.#size;
      static label = this.name;
      static { console.log(#size in this); }
      #grow() { return this.#size + 1; }
      build() { this.rows = ['a']; }
      size() { return this.#grow(); }
    }
    declare class Ambient { #private; readonly z = 1; }
    const home = new Home();
    console.log(home.rows, home.size(), Object.entries(home), Home.label);
    export {};`;
  const tsconfig = (compilerOptions) => JSON.stringify({ compilerOptions });

  test.each([
    [{ target: 'es2020' }],
    [{ target: 'es2022', useDefineForClassFields: false }],
    [{ target: 'es2020', useDefineForClassFields: true }],
    [{ target: 'es2022' }],
  ])('mean what tsc makes of them under %j', (options) => {
    const ts = require('typescript');
    const { outputText } = ts.transpileModule(APP, { compilerOptions: { ...options, module: 'commonjs' } });
    const folder = scratch({
      'src/app.ts': APP,
      'by-tsc.js': outputText,
      'base.json': tsconfig(options),
      'tsconfig.json': '{ "extends": "./base.json" }',
    }).link();
    const { stdout } = folder.node(['by-tsc.js']);
    expect(stdout).toContain('rows');
    expect(folder.node(['--import', 'ivar-codemod/register', 'src/app.ts'])).toMatchObject({
      stdout,
      stderr: '',
    });
  });

  test('start after the parameter properties where they are assigned', () => {
    const files = {
      'a.ts': 'class A { b = this.a + 1; constructor(private a: number) {} } console.log(new A(1));',
      'tsconfig.json': tsconfig({ target: 'es2020' }),
    };
    expect(start(files, 'a.ts').stdout).toBe('A { a: 1, b: 2 }\n');
  });

  test('follow a change of the tsconfig, past the cache', () => {
    const folder = scratch({ 'a.ts': 'class A { x?: number; } console.log(new A());' }).link();
    const printed = ['es2020', 'es2022'].map((target) => {
      folder.write('tsconfig.json', tsconfig({ target }));
      return folder.node(['--import', 'ivar-codemod/register', 'a.ts']).stdout;
    });
    expect(printed).toEqual(['A {}\n', 'A { x: undefined }\n']);
  });
});

test('a command without an ending gets its macros', () => {
  const cli = `#!/usr/bin/env node\n${CJS} class A { x = ivar.arg(); } console.log(new A(1));`;
  for (const entry of ['cli', 'main.js']) {
    const files = { cli, 'cli-1.2': cli, 'main.js': "require('./cli-1.2');", 'package.json': '{}' };
    expect(start(files, entry).stdout).toBe('A { x: 1 }\n');
  }
});

test('code that is compiled from a string is left as it is', () => {
  const code = `const made = new module.constructor('');
    made._compile('exports.text = String(class  A {})', ''); console.log(made.exports.text);`;
  expect(start({ 'app.js': code }, 'app.js').stdout).toBe('class  A {}\n');
});

test('DEBUG=ivar says what is left unchecked, also once the cache is warm', () => {
  const folder = scratch({
    'a.js': "class A extends require('./b').B {}",
    'b.js': 'exports.B = Map;',
  }).link();
  const stderrWith = (env) => folder.node(['--import', 'ivar-codemod/register', 'a.js'], { env }).stderr;
  expect(stderrWith({ DEBUG: undefined })).toBe('');
  expect(stderrWith({ DEBUG: 'ivar' })).toMatch(/ivar a\.js:1:7: class A .*give it a constructor/);
});

describe('the cache', () => {
  const LOADS =
    "process.on('exit', () => console.log(Object.keys(require.cache).some((path) => path.includes('@babel/traverse'))));";
  const APP = `${LOADS} class A { m() { return this.gone; } } new A();`;
  const starter = (folder) => (env) => {
    const { stdout, stderr } = folder.node(['--import', 'ivar-codemod/register', 'app.js'], { env });
    return { usedBabel: JSON.parse(stdout), warning: /this\.\w+/.exec(stderr)?.[0] };
  };

  test('spares Babel until the text or the options change', () => {
    const folder = scratch({ 'app.js': APP }).link();
    const run = starter(folder);
    expect([run(), run()]).toEqual([true, false].map((usedBabel) => ({ usedBabel, warning: 'this.gone' })));
    expect(run({ IVAR_OPTIONS: '{"policy":"none"}' })).toEqual({ usedBabel: true });
    folder.write('app.js', APP.replace('gone', 'lost'));
    expect(run()).toEqual({ usedBabel: true, warning: 'this.lost' });
    expect(fs.readdirSync(folder.path('node_modules/.cache/ivar-codemod'))).toHaveLength(4);
  });

  test('is harmless when damaged, unwritable or off', () => {
    const folder = scratch({ 'app.js': APP }).link();
    const run = starter(folder);
    run();
    const [entry] = fs
      .readdirSync(folder.path('node_modules/.cache/ivar-codemod'))
      .map((name) => `node_modules/.cache/ivar-codemod/${name}`);
    folder.write(entry, folder.read(entry).replace('"gone', '"else'));
    const runs = [run(), run({ IVAR_CACHE: folder.path('app.js/below') }), run({ IVAR_CACHE: '0' })];
    expect(runs).toEqual(Array(3).fill({ usedBabel: true, warning: 'this.gone' }));
  });

  test("is its owner's alone, also where an earlier release made it", () => {
    const folder = scratch({ 'app.js': APP }).link();
    const cache = folder.path('node_modules/.cache/ivar-codemod');
    fs.mkdirSync(cache, { recursive: true, mode: 0o755 });
    starter(folder)();
    const paths = [cache, ...fs.readdirSync(cache).map((name) => `${cache}/${name}`)];
    expect(paths.map((path) => fs.statSync(path).mode & 0o777)).toEqual([0o700, 0o600, 0o600]);
  });

  test('serves parallel processes', () => {
    const folder = scratch({
      'app.js': `${CJS} class A { x = ivar.arg(); } console.log(new A(1).x);`,
    }).link();
    const script = 'for i in 1 2 3 4; do "$0" --import ivar-codemod/register app.js & done; wait';
    expect(folder.exec('sh', ['-c', script, process.execPath])).toMatchObject({
      stdout: '1\n'.repeat(4),
      stderr: '',
    });
    expect(fs.readdirSync(folder.path('node_modules/.cache/ivar-codemod'))).toHaveLength(2);
  });
});

test('under @babel/register, an asynchronous Babel call can load the plugin', () => {
  const folder = scratch({
    'babel.config.json': '{ "plugins": ["ivar-codemod/plugin"] }',
    'app.js': `require(${JSON.stringify(require.resolve('@babel/register'))})({ cache: false, only: [(path) => !path.includes('node_modules')] });
      require(${JSON.stringify(require.resolve('@babel/core'))}).transformFileAsync('a.js').then(({ code }) => console.log(code.includes('this.x = x'), require('./a.js').x));`,
    'a.js': `${CJS} class A { x = ivar.arg(); } module.exports = new A(1);`,
  }).link();
  expect(folder.node(['app.js'])).toMatchObject({ stdout: 'true 1\n', stderr: '' });
});
