const { IMPORT, run } = require('../support/program.js');

const SANDWICH = `${IMPORT} class Sandwich { size = ivar.arg(); bread = ivar.kwarg(); cheese = ivar.kwarg({ value: 'none' }); }`;
const warnings = (code, settings) =>
  run(`${SANDWICH} ${code}`, settings).warnings.map((text) => text.replace(/^.*warning: /, ''));

test('a misspelled option is a finding, on any instance, once', () => {
  expect(
    warnings('new Sandwich(1, { bread: 1 }); new Sandwich(1, { bred: 1 }); new Sandwich(1, { bred: 2 });'),
  ).toEqual(['unknown option bred for new Sandwich. Did you mean: bread?']);
});

test('it is found behind any super()', () => {
  const code =
    'class A extends Object { key = ivar.kwarg(); constructor(key, options) { key ? super() : super(); } } new A(1, { kye: 1 });';
  expect(warnings(code)).toEqual(['unknown option kye for new A. Did you mean: key?']);
});

test('it follows the policy, and is gone in production', () => {
  expect(() => warnings('new Sandwich(1, { bred: 1 });', { options: { policy: 'raise' } })).toThrow(
    'unknown option bred',
  );
  expect(warnings('new Sandwich(1, { bred: 1 });', { env: 'production' })).toEqual([]);
});

test.each([
  ['the kwarg is there too', 'new Sandwich(1, { bread: 1, bred: 1 });'],
  ['no kwarg is close', 'new Sandwich(1, { toasted: true });'],
  [
    'a subclass has such a kwarg',
    'class Club extends Sandwich { breads = ivar.kwarg(); } new Club(1, { breads: 2 }); new Club(1, { bread: 2 });',
  ],
  [
    'a constructor reads the key',
    'class Club extends Sandwich { constructor(options) { super(1, options); this.n = options.breads; } } new Club({ breads: 2 });',
  ],
  [
    'an unseen subclass may read it',
    "new (new Function('Base', 'return class extends Base {}')(Sandwich))(1, { breads: 2 });",
  ],
])('it is none if %s', (_, code) => expect(warnings(code)).toEqual([]));

test("the check runs none of the options' getters", () => {
  const { logged } = run(
    `${SANDWICH} new Sandwich(1, { get cheese() { log('cheese'); }, get bred() { log('bred'); } });`,
  );
  expect(logged).toEqual(['cheese']);
});

test.each([
  ["'rye'", 'string'],
  ['0', 'number'],
  ['true', 'boolean'],
])('options that are %s show the signature', (value, type) => {
  expect(warnings(`new Sandwich(1, ${value});`)).toEqual([
    `the options of Sandwich must be an object, not a ${type}. Call it as: new Sandwich(size, { bread, cheese })`,
  ]);
});

test('a subclass shows its whole signature, once', () => {
  expect(
    warnings(
      "class Club extends Sandwich { layers = ivar.arg(); pick = ivar.kwarg(); } new Club(1, 2, 'rye');",
    ),
  ).toEqual([expect.stringContaining('new Club(size, layers, { bread, cheese, pick })')]);
});

describe('an option that can never arrive', () => {
  const codes = (code) =>
    run(`${IMPORT} setPolicy((found) => log(...found.map(({ code, name }) => code + ' ' + name))); ${code}`)
      .logged;
  const PLAIN = 'class Base { constructor(name) { this.name = name; } }';
  const KEYED = 'class Base { color = ivar.kwarg(); }';

  test.each([
    [`${PLAIN} class A extends Base { size = ivar.kwarg(); } new A('n', { size: 1 });`, 'size'],
    [
      `${PLAIN} class A extends Base { size = ivar.kwarg(); constructor(name) { super(name); } } new A({}, { size: 1 });`,
      'size',
    ],
    [
      `${KEYED} class A extends Base { size = ivar.kwarg(); constructor() { super(); } } new A({ size: 1, color: 2 });`,
      'color',
    ],
    [`${KEYED} class A extends Base { constructor() { super(); } } new A(); new A({ color: 2 });`, 'color'],
  ])('is reported: %s', (code, name) => expect(codes(code)).toEqual([`lost-option ${name}`]));

  test.each([
    `${KEYED} class A extends Base { constructor(options) { super(); this.color = options.color; } } new A({ color: 2 });`,
    `${KEYED} class A extends Base { style = ivar.arg(); constructor() { super(); } } new A({ color: 2 });`,
    `${KEYED} class A extends Base { color = ivar.kwarg(); constructor() { super(); } } new A({ color: 2 });`,
    `${PLAIN} class A extends Base { size = ivar.kwarg(); } new A({ size: 1 }, { size: 2 });`,
  ])('is not seen in: %s', (code) => expect(codes(code)).toEqual([]));
});

test('an ivar that a plain field makes hide an inherited setter is reported', () => {
  const warnings = (fields) =>
    run(`${IMPORT} class Base { set level(value) {} } class A extends Base { ${fields} } new A(1);`).warnings;
  expect(warnings('level = ivar.arg(); items = [];')).toEqual([
    expect.stringContaining('this.level hides an inherited accessor'),
  ]);
  expect(warnings('items = []; level = ivar.arg();')).toEqual([]);
});
