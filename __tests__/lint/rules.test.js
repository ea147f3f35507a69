const { lintFile } = require('../../lint/lint.ts');
const { Projects } = require('../../project/projects.ts');
const { reported, run } = require('../support/program.js');
const { QUIET, REPORTED } = require('../support/rule-cases.js');
const { scratch } = require('../support/scratch.js');

function linted(files) {
  const folder = scratch({
    'package.json': '{}',
    ...(typeof files === 'string' ? { 'main.js': files } : files),
  });
  const path = folder.path(files['main.ts'] ? 'main.ts' : 'main.js');
  const { findings } = lintFile(path, 'main.js', new Projects(folder.cwd).familiesAround(path));
  return reported({ warnings: findings.map(({ message }) => message) });
}

describe.each([
  ['at run time', (files) => reported(run(files))],
  ['without running', linted],
])('%s', (_, judge) => {
  test.each(Object.entries(QUIET))('passes %s', (_, files) => expect(judge(files)).toEqual([]));
  test.each(Object.entries(REPORTED))('reports %s', (_, [files, expected]) =>
    expect(judge(files)).toEqual([expected]),
  );
});

test('a parent that Jest has mocked causes no warning', () => {
  const code = `const jest = { mock: (_, make) => (jest.made = make()) }; jest.mock('./b.js', () => class {});
    class A extends jest.made { m() { return this.connection; } } new A();`;
  expect(run(code).warnings).toEqual([]);
});

test.each([
  ['a tested name that nothing sets', 'class A { m() { if (this.loaded) return; } }', ['loaded']],
  [
    "a parent's member in another file",
    {
      'main.js': "import B from './b.js'; class A extends B { m() { return this.itmes + this.count; } }",
      'b.js': 'export default class { items = []; get count() {} }',
    },
    ['itmes>items'],
  ],
  [
    "the DOM's members",
    'class A extends HTMLElement { m() { return this.shadowRoot + this.innerHtml; } }',
    ['innerHtml>innerHTML'],
  ],
  [
    'a constructor function',
    'function A() { this.items = []; } A.prototype.m = function () { return this.itmes + this.other; };',
    ['itmes>items'],
  ],
  [
    'a prototype literal',
    'var A = function () {}; A.prototype = { _draw() {}, m: function () { var self = this; return function () { self.draw(); }; } };',
    ['draw>_draw'],
  ],
  [
    'an alias of a prototype',
    "function A() {} require('util').inherits(A, require('events')); const proto = A.prototype; proto.m = function () { this._once(); this.emit(); };",
    ['_once>once'],
  ],
  [
    'a method added to a class',
    'class A { size = 1; m() { return this.grow(); } } A.prototype.grow = function () { return this.szie; };',
    ['szie>size'],
  ],
  [
    'a write that another file reads',
    { 'main.js': 'export class A { count = 0; m() { this.mount = this.count; } }', 'b.js': 'a.mount;' },
    [],
  ],
  ['a write beside a method', 'class A { count() {} m() { this.mount = this.count(); } }', []],
  [
    'a subclass that is made at run time',
    {
      'main.js': 'export class A { m() { return this.actions; } }',
      'load.js': 'export const load = (Base) => class extends Base { get actions() {} };',
    },
    [],
  ],
  [
    'a class that gets members mixed in',
    "import { mix } from 'mix'; class A { m() { return this.mixed; } } mix(A);",
    [],
  ],
  [
    "TypeScript's members",
    {
      'main.ts':
        'abstract class A { abstract a: 1; declare b: 2; constructor(private size: 3) {} m() { return [this.a, this.b, (this as any).szie]; } }',
    },
    ['szie>size'],
  ],
  [
    'ivar-ignore',
    'class A { m() {\n// ivar-ignore\nthis.one();\nthis.two(); } }\n// ivar-ignore\nclass B { m() { this.three(); } }',
    ['two'],
  ],
])('the lint understands %s', (_, files, expected) => expect(linted(files)).toEqual(expected));
