// A subclass gives up its constructor under a parent in another file, if that parent's signature is final.
const fs = require('node:fs');
const { runFiles } = require('../../dist/cjs/codemod/run.js');
const { Projects } = require('../../dist/cjs/project/projects.js');
const { scratch } = require('../support/scratch.js');

const subclass = (list, body) =>
  `import { Parent } from './parent.js';\n\nexport class Child extends Parent {\n  constructor(${list}) {\n    ${body.join('\n    ')}\n  }\n}\n`;
const CHILD = subclass('name, size', ['super(name);', 'this.size = size;']);
const PARENT = 'export class Parent {\n  constructor(name) {\n    this.name = name;\n  }\n}\n';
const MAIN = `import { Child } from './child.js';
for (const given of [[], [{ a: 1 }], [1, { a: 2 }], [1, 2, 3, 4]])
  try { console.log({ ...new Child(...given) }); } catch (error) { console.log(error.name); }`;

const project = (child, parent, more) =>
  scratch({
    'package.json': '{ "type": "module", "private": true }',
    'child.js': child,
    'parent.js': parent,
    'main.js': MAIN,
    ...more,
  }).link();

/** Migrates, and holds what the program prints against what it did. */
function migrate(folder, ...args) {
  const { stdout } = folder.node(['main.js']);
  folder.cli(...args);
  for (const NODE_ENV of ['development', 'production'])
    expect(
      folder.node(['--import', 'ivar-codemod/register', 'main.js'], { env: { NODE_ENV } }),
    ).toMatchObject({ stdout, stderr: '' });
  return folder.read('child.js');
}

test.each([
  ['is migrated in the same run, and sorts later', CHILD, PARENT, '1'],
  ['is migrated in the same run, by workers', CHILD, PARENT, '2'],
  [
    'reads no argument',
    subclass('pool', ['super();', 'this._pool = pool;']),
    'export class Parent {}\n',
    '1',
  ],
])('the constructor goes, and comes back, under a parent that %s', (_, child, parent, jobs) => {
  const folder = project(child, parent);
  expect(migrate(folder, '--jobs', jobs, '.')).not.toContain('constructor');
  folder.cli('--eject', '.');
  expect([folder.read('child.js'), folder.read('parent.js')]).toEqual([child, parent]);
});

test('a dry run shows what a run writes', () => {
  const folder = project(CHILD, PARENT);
  expect(folder.cli('--dry-run', '.').stdout).toContain('-  constructor(name, size) {');
});

test.each([
  ['is not part of the run', CHILD, PARENT, 'child.js'],
  ['cannot be migrated', CHILD, PARENT.replace('= name', '= [name]'), '.'],
  [
    'counts its arguments',
    subclass('size', ['super();', 'this.size = size;']),
    'export class Parent { constructor() { this.count = arguments.length; } }',
    '.',
  ],
  [
    'runs between the read of a key and its store',
    subclass('{ a } = {}', ['super();', 'this.a = a;']),
    'export class Parent { constructor() { console.log(1); } }',
    '.',
  ],
])('the subclass is left alone under a parent that %s', (_, child, parent, path) => {
  expect(migrate(project(child, parent), path)).toBe(child);
});

test('the subclass is left alone if its parent could not be written', async () => {
  const folder = project(CHILD, PARENT);
  // Someone edits the parent while the command runs.
  const beforeChange = (path) => path.endsWith('parent.js') && fs.appendFileSync(path, '// edited\n');
  const files = ['child.js', 'parent.js'].map((name) => ({ path: folder.path(name) }));
  const run = { cwd: folder.cwd, jobs: 1, write: true, beforeChange };
  const statuses = [];
  for await (const { status } of runFiles(files, run, new Projects(folder.cwd))) statuses.push(status);
  expect([statuses, folder.read('child.js')]).toEqual([['unchanged', 'failed'], CHILD]);
});

test('a parent in another package is not relied on', () => {
  const folder = project(CHILD, "export { Parent } from './base/index.js';", {
    'package.json': '{ "type": "module", "private": true, "workspaces": ["base"] }',
    'base/package.json': '{ "name": "base", "type": "module", "private": true }',
    'base/index.js': PARENT,
  });
  expect(migrate(folder, '.')).toBe(CHILD);
});

test('files that hold ancestors of each other are migrated as far as is safe', () => {
  const folder = project(`${CHILD}\n${PARENT.replace('Parent', 'Other')}`, PARENT, {
    'parent.js': `import { Other } from './child.js';\n${PARENT}
      export const make = () => new (class extends Other { constructor(name, n) { super(name); this.n = n; } })(1, 2);`,
    'main.js': `${MAIN}\nconsole.log({ ...(await import('./parent.js')).make() });`,
  });
  expect(migrate(folder, '.')).not.toContain('constructor');
});

test.each([
  [
    'a condition',
    {
      'package.json':
        '{ "type": "module", "imports": { "#parent": { "browser": "./web.js", "default": "./parent.js" } } }',
    },
  ],
  ['the browser field', { 'package.json': '{ "type": "module", "browser": { "./parent.js": "./web.js" } }' }],
  ['a file for one platform', { 'parent.native.js': 'export class Parent {}' }],
])('a parent that %s may replace is not relied on', (_, more) => {
  expect(migrate(project(CHILD, PARENT, more), '.')).toBe(CHILD);
});

test('a subclass that a later run would not find keeps its constructor', () => {
  const hidden = CHILD.replace('./parent', '../parent');
  const folder = project(CHILD, PARENT, { '.stories/child.js': hidden });
  migrate(folder, '.', '.stories/child.js');
  expect(folder.read('.stories/child.js')).toBe(hidden);
});

test('a parent that may be given other ancestors is not relied on', () => {
  const child = subclass('pool', ['super();', 'this._pool = pool;']);
  const parent = `${PARENT.replace('Parent', 'Other')}export class Parent {}\nObject.setPrototypeOf(Parent, Other);`;
  expect(migrate(project(child, parent), '.')).toBe(child);
});
