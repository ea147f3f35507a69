// Instrumented code that runs where the runtime is not.
const vm = require('node:vm');
const { build, reported, run } = require('../support/program.js');
const { ROOT, scratch } = require('../support/scratch.js');

const CLASSES = [
  'class A { constructor(early) { this.x = 1; if (early) return; } m() { return this.gone; } }',
  'class A { static { this.one = new this(); } x = 1; }',
  'class A extends Object.assign(Object) { x = 1; }',
  'class A extends class {} { static B = class {}; c = class {}; x = 1; constructor(d = class {}) { super(); } }',
];

test.each(CLASSES)('a class can be sent elsewhere as text: %s', (code) => {
  const [text] = run(`${code} log(String(A));`).logged;
  expect(vm.runInNewContext(`${text}; new A().x + new A(true).x`)).toBe(2);
});

test.each(CLASSES)('so can a function that holds it: %s', (code) => {
  const [text] = run(`log(String(() => { ${code} const B = class {}; return new A().x + B.name; }));`).logged;
  expect(vm.runInNewContext(`(${text})()`)).toBe('1B');
});

test('a class in a static block goes with the text of the class around it', () => {
  const [text] = run('class A { static { class B {} this.x = B.name; } } log(String(A));').logged;
  expect(vm.runInNewContext(`${text}; A.x`)).toBe('B');
});

test('a function that a directive hands to another compiler is left as it is', () => {
  const code = "function f() { 'worklet'; return new (class { m() { return this.gone; } })(); }";
  expect(build(code).code).toBe(build(code, { options: null }).code);
  expect(reported(run(`${code.replace('worklet', 'use strict')} f();`))).toEqual(['gone']);
});

test.each([
  ['CommonJS', 'class Cart { total() { return 3; } } module.exports = { Cart };'],
  ['an ES module', 'export const Cart = class { total() { return 3; } };'],
])("Jest's automock may replace the runtime, for %s", (_, cart) => {
  const plugins = ['ivar-codemod/plugin', require.resolve('@babel/plugin-transform-modules-commonjs')];
  const folder = scratch({
    'package.json': '{}',
    'babel.config.json': JSON.stringify({ plugins }),
    'cart.js': cart,
    'cart.test.js': `jest.unmock('./cart'); const { Cart } = require('./cart');
      test('total', () => expect(new Cart().total()).toBe(3));`,
  }).link();
  const { stderr } = folder.node([`${ROOT}/node_modules/jest/bin/jest.js`, '--automock', '--no-cache', '-i']);
  expect(stderr).toMatch(/Tests: +1 passed/);
});
