const { build, ENVS, reported, run } = require('../support/program.js');

const FILES = {
  main: `import { ivar } from 'ivar-codemod';
    import { Shape } from './shape.EXT';
    const label = 'outer';
    export class Rect extends Shape {
      w = ivar.arg();
      h = ivar.kwarg({ value: this.w });
      area = this.w * this.h;
      #secret = ivar.kwarg({ value: label });
      static unit = new this('none', 1);
      describe() { return this.aera + this.#secret; }
    }
    class Tag extends Shape {
      text = ivar({ value: label });
      constructor(label) { if (label) super(label); else return { early: true }; }
    }
    const made = [];
    for (const n of [1, 2]) made.push(new (class { n = ivar({ value: n }); })().n);
    const Named = class {};
    const rect = new Rect('red', 2, { h: 3, filled: true });
    log(JSON.stringify([rect, Rect.unit, new Tag('blue'), new Tag(), made, Named.name, rect.describe()]));`,
  shape: `import { ivar } from 'ivar-codemod';
    export class Shape { color = ivar.arg(); filled = ivar.kwarg({ value: false }); }`,
};
const EXPECTED = JSON.stringify([
  { color: 'red', filled: true, w: 2, h: 3, area: 6 },
  { color: 'none', filled: false, w: 1, h: 1, area: 1 },
  { color: 'blue', filled: false, text: 'outer' },
  { early: true },
  [1, 2],
  'Named',
  'undefinedouter',
]);

const ES5 = ['@babel/preset-env', { targets: 'ie 11' }];
const PROPERTIES = '@babel/plugin-transform-class-properties';
const LEGACY = ['@babel/plugin-proposal-decorators', { version: 'legacy' }];
const STANDARD = ['@babel/plugin-proposal-decorators', { version: '2023-11' }];

describe.each(ENVS)('in %s', (env) => {
  test.each([
    ['preset-env for ES5', 'js', { presets: [ES5] }],
    ['loose preset-env', 'js', { presets: [['@babel/preset-env', { targets: 'ie 11', loose: true }]] }],
    ['preset-env for Node', 'js', { presets: [['@babel/preset-env', { targets: { node: 'current' } }]] }],
    ['preset-typescript', 'ts', { presets: ['@babel/preset-typescript'] }],
    ['preset-typescript before preset-env', 'ts', { presets: [ES5, '@babel/preset-typescript'] }],
    [
      'the TypeScript plugin ahead of ours',
      'ts',
      { before: ['@babel/plugin-transform-typescript'], presets: [ES5] },
    ],
    ['preset-flow and preset-react', 'js', { presets: ['@babel/preset-flow', '@babel/preset-react'] }],
    ['class-properties ahead of ours', 'js', { before: [PROPERTIES] }],
    ['class-properties behind ours', 'js', { plugins: [PROPERTIES] }],
    ['CommonJS ahead of ours', 'js', { before: ['@babel/plugin-transform-modules-commonjs'] }],
    ['legacy decorators', 'js', { before: [LEGACY, PROPERTIES] }],
    ['standard decorators', 'js', { before: [STANDARD], presets: [ES5] }],
  ])('results are the same beside %s', (_, extension, settings) => {
    const files = Object.fromEntries(
      Object.entries(FILES).map(([name, code]) => [`${name}.${extension}`, code.replace('EXT', extension)]),
    );
    const result = run(files, { env, ...settings });
    expect(result.logged).toEqual([EXPECTED]);
    expect(result.warnings).toEqual(
      env === 'production'
        ? []
        : [expect.stringMatching(/^main\.[jt]s:10:32: .*this\.aera\. Did you mean: this\.area\?$/)],
    );
  });

  describe.each([
    ['legacy, ahead of ours', { before: [LEGACY, PROPERTIES] }],
    ['legacy, behind ours', { plugins: [LEGACY, PROPERTIES] }],
    ['standard, ahead of ours', { before: [STANDARD] }],
    ['standard, behind ours', { plugins: [STANDARD], presets: [ES5] }],
  ])('decorators (%s)', (_, settings) => {
    test('may add keys, replace the class, and stand on ivars', () => {
      const result = run(
        `import { ivar } from 'ivar-codemod';
         const tagged = (Base) => class extends Base { constructor(...args) { super(...args); Object.assign(this, { ['t' + 'ag']: 1 }); } };
         const noted = () => { log('decorated'); };
         @tagged class A { a = ivar.arg(); @noted b = ivar.arg(); m() { return this.tag + this.missing; } }
         export default @noted class { m() { return this.m; } }
         log(JSON.stringify(new A(1, 2)));`.replace(
          'export default @noted',
          settings.before?.[0] === LEGACY || settings.plugins?.[0] === LEGACY
            ? '@noted export default'
            : '$&',
        ),
        { env, ...settings },
      );
      expect(result.logged).toEqual(['decorated', 'decorated', '{"a":1,"b":2,"tag":1}']);
      expect(reported(result)).toEqual(env === 'production' ? [] : ['missing']);
    });
  });
});

test('references in JSX are found beside preset-react', () => {
  const code = `const React = { createElement() {} }; class A { Icon = 1; render() { return <this.Icno><this.Icon.Small /></this.Icno>; } } new A();`;
  expect(reported(run(code, { presets: [['@babel/preset-react', { runtime: 'classic' }]] }))).toEqual([
    'Icno>Icon',
  ]);
});

test.each(["'./a.js'", '`${__dirname}/a.js`'])(
  "a class in the factory of jest.mock(%s) passes Jest's hoisting",
  (path) => {
    const { code } = build(
      `import { ivar } from 'ivar-codemod'; import { A } from './a.js';
     jest.mock(${path}, () => ({ A: class extends require('./b.js').B { x = ivar.arg(); m() {} n() { return this._x || this.M(); } } }));`,
      { presets: ['babel-preset-jest'], plugins: ['@babel/plugin-transform-modules-commonjs'] },
    );
    let factory;
    const modules = {
      '@jest/globals': { jest: { mock: (_, given) => (factory = given) } },
      './b.js': { B: class {} },
      'ivar-codemod': require('../../runtime/index.ts'),
    };
    new Function('require', '__dirname', code)((name) => modules[name], '.');
    const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
    expect(new (factory().A)(1).x).toBe(1);
    expect(warn).toHaveBeenCalledWith(expect.stringContaining('this.M'));
    warn.mockRestore();
  },
);

test.each(['@Injectable() class A {}', '@Injectable() class A extends B {}'])(
  'a decorated class gains no constructor, whose parameters a compiler would record: %s',
  (code) => {
    const parserOpts = { plugins: ['decorators-legacy'] };
    const lowering = () => ({ name: 'transform-classes', visitor: {} });
    expect(build(code, { parserOpts, plugins: [lowering] }).code).not.toContain('constructor');
  },
);

test.each([
  'class A { count = $state(0); }',
  'class A extends B { size = 1; name = input.required(); }',
  'class A extends B { style = css`a`; }',
  'class A extends B { static style = css`${A}`; static total = $derived(this.sum()); other = new Signal(); }',
])('a compiler that looks for a whole initialiser finds each: %s', (code) => {
  const wholeValues = (options) => {
    const found = [];
    const ClassProperty = (path) =>
      void (path.node.key.name === 'size' || found.push(String(path.get('value'))));
    build(code, { options, plugins: [() => ({ visitor: { ClassProperty } })] });
    return found;
  };
  expect(wholeValues({})).toEqual(wholeValues(null));
});

test.each([
  ['loose class properties', { plugins: [[PROPERTIES, { loose: true }]] }],
  [
    'private fields as properties',
    { plugins: [PROPERTIES], assumptions: { privateFieldsAsProperties: true } },
  ],
])('the check leaves no key under %s', (_, settings) => {
  const result = run('class A { m() { return this.gone; } } log(Reflect.ownKeys(new A()));', settings);
  expect([result.logged, reported(result)]).toEqual([[[]], ['gone']]);
});
