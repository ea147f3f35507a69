const { bundlers } = require('../../bench/support/bundlers.js');
const { build } = require('../support/program.js');
const { scratch } = require('../support/scratch.js');

const bundle = (code) => {
  const folder = scratch({
    'main.js': build(`import { ivar } from 'ivar-codemod'; ${code}`, { env: 'production' }).code,
  }).link();
  return bundlers.esbuild(folder.path('main.js'));
};

// One message from each part.
const PARTS = {
  core: 'is required',
  cast: 'There is no cast',
  component: 'or its data',
  accept: 'parameters refused',
  form: '<fieldset>',
  check: 'unknown instance variable',
};
const partsIn = (text) => Object.keys(PARTS).filter((part) => text.includes(PARTS[part]));

test.each([
  ['export class A { x = ivar.kwarg(); }', []],
  ['export class A { x = ivar.kwarg({ required: true }); }', ['core']],
  ["export class A { x = ivar.kwarg({ cast: 'integer' }); }", ['core', 'cast']],
  [
    "export { accept } from 'ivar-codemod/models'; export class A { x = ivar.kwarg({ component: [A] }); }",
    ['core', 'component', 'accept'],
  ],
  ["class Unused { x = ivar.kwarg({ cast: 'integer' }); }", []],
])('a bundle holds only the parts that it uses: %s', (code, parts) =>
  expect(partsIn(bundle(code))).toEqual(parts),
);

test.each(Object.keys(bundlers))('%s drops unused classes, parents and subclasses alike', async (name) => {
  const production = (code) =>
    build(`import { ivar } from 'ivar-codemod'; ${code}`, { env: 'production' }).code;
  const folder = scratch({
    'package.json': '{ "type": "module" }',
    'base.js': production(
      'export class Used { kept = ivar.arg(); } export class Parent { unusedParent = ivar.arg(); }',
    ),
    'child.js': production(
      "import { Parent } from './base.js'; export * from './base.js'; export class Child extends Parent { unusedChild = ivar.kwarg(); }",
    ),
    'main.js': "import { Used } from './child.js'; console.log(new Used(1));",
  });
  expect((await bundlers[name](folder.path('main.js'))).match(/kept|unused\w+/g)).toEqual(
    expect.not.arrayContaining(['unusedParent', 'unusedChild']),
  );
});
