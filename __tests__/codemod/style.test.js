const { execFileSync } = require('node:child_process');
const { mkdirSync, symlinkSync } = require('node:fs');
const { eject, migrate } = require('../support/codemod.js');
const { ROOT, scratch } = require('../support/scratch.js');

const CLASS = 'class A {\n  constructor(x) {\n    this._x = x;\n  }\n}\n';
const KEYED = CLASS.replace('(x)', '({x})');

function withPrettier(folder) {
  mkdirSync(folder.path('node_modules'));
  symlinkSync(`${ROOT}/node_modules/prettier`, folder.path('node_modules/prettier'));
  return folder;
}

test.each([
  [
    'its own requires',
    { 'a.js': `let {b} = require("b")\n\n${CLASS.replace(';', '')}` },
    'let {ivar} = require("ivar-codemod")\n',
  ],
  [
    "Prettier's configuration",
    { 'a.js': `export ${CLASS}`, '.prettierrc.yaml': 'bracketSpacing: false' },
    'import {ivar} from "ivar-codemod";',
  ],
  [
    '.editorconfig',
    {
      'a.js': `export ${KEYED.replace('_x', 'aRatherLongName')}`,
      '.editorconfig': '[*]\nmax_line_length = 42',
    },
    "ivar.kwarg({\n    from: 'x',\n  });",
  ],
  [
    'the other files',
    { 'a.js': `export ${KEYED}`, 'b.js': 'import {c} from "c";' },
    '_x = ivar.kwarg({from: "x"});',
  ],
])('style comes from %s', (_, files, expected) => {
  const folder = withPrettier(scratch({ 'package.json': '{}', ...files }));
  folder.cli('a.js');
  expect(folder.read('a.js')).toContain(expected);
});

test.each([
  ["import fs from 'node:fs';|import a from 'axios';|IVAR|import r from 'react';|import b from './b.js';"],
  ["import { Alpha } from 'zod';|IVAR|import { omega } from 'axios';"],
  ["import z from 'zod';|import a from 'axios';|IVAR|import b from './b.js';"],
  ["import fs from 'node:fs';||IVAR||import b from './b.js';"],
  ["import 'zone.js';|IVAR|// The view.|import r from 'react';"],
])('the import takes its place in %s', (lines) => {
  const head = lines.replaceAll('|', '\n');
  const text = `${head.replace(/IVAR\n+/, '')}\n\n${CLASS}`;
  const migrated = migrate(text).text;
  expect(migrated).toContain(head.replace('IVAR', "import { ivar } from 'ivar-codemod';"));
  expect(eject(migrated).text).toBe(text);
});

const LONG = `export class Connection {
  constructor(hostNameOrAddress, portNumberOrServiceName, connectionTimeoutInMilliseconds, retryPolicy = DEFAULT_RETRY_POLICY_OF_A_CONNECTION) {
    this.listeners = createListenerRegistry(FIRST_EVENT, SECOND);
    this.hostNameOrAddress = hostNameOrAddress || process.env.THE_DEFAULT_HOST_NAME || 'localhost';
    this._portNumberOrServiceName = portNumberOrServiceName ?? lookUpService('a rather long name');
    this.connectionTimeoutInMilliseconds = Math.max(connectionTimeoutInMilliseconds, 100000000);
    this.retryPolicy = retryPolicy;

    this.open();
  }
}
`;
/** Its lines are too long once they say `this.`. */
const REUSING = `export class Pool {
  constructor(smallestSize, largestSize) {
    this.smallestSize = smallestSize;
    this.largestSize = largestSize;
    this.range = describeTheRangeOfSizes(smallestSize, largestSize, 'items');
    registerThePoolWithTheMonitor(smallestSize, largestSize, 'in items');
  }
}
`;

test.each([
  [{}, true, 'old bytes', LONG],
  [
    { semi: false, singleQuote: true, useTabs: true, printWidth: 70, trailingComma: 'none' },
    true,
    'old bytes',
    LONG,
  ],
  [{}, false, 'old bytes', LONG],
  [{}, false, 'reads of ivars', REUSING],
])(
  'code that passed Prettier with %j still does (library: %s), also ejected to its %s',
  (options, isLibrary, end, text) => {
    const folder = scratch({
      'a.js': text,
      '.prettierrc': JSON.stringify(options),
      'package.json': JSON.stringify({ files: [], private: !isLibrary }),
    });
    withPrettier(folder);
    const format = () =>
      execFileSync(process.execPath, [require.resolve('prettier/bin/prettier.cjs'), 'a.js'], {
        cwd: folder.cwd,
        encoding: 'utf8',
      });
    const original = format();
    folder.write('a.js', original);
    expect(folder.cli('a.js').stderr).toContain('list gone in 1');
    expect(folder.read('a.js')).toBe(format());
    folder.cli('--eject', 'a.js');
    expect(folder.read('a.js')).toBe(end === 'old bytes' ? original : format());
  },
);

test('what a configuration of Prettier prints stays out of the patch', () => {
  const config =
    "console.log('loaded'); module.exports = { singleQuote: true, plugins: [{ parsers: { a() {} } }] };";
  const folder = withPrettier(scratch({ 'package.json': '{}', 'a.js': LONG, 'prettier.config.js': config }));
  const { stdout, stderr } = folder.cli('--dry-run', 'a.js');
  expect([stdout.slice(0, 10), stdout.includes('loaded'), stderr.includes('loaded')]).toEqual([
    '--- a/a.js',
    false,
    true,
  ]);
  expect(stdout).toContain("+import { ivar } from 'ivar-codemod';");
});

test('a project that has not installed its Prettier is told so, once, and is migrated', () => {
  const folder = scratch({ 'package.json': '{}', '.prettierrc': '{}', 'a.js': LONG, 'b.js': LONG });
  const { stderr } = folder.cli('.');
  expect(stderr.match(/cannot be loaded, so new lines/g)).toHaveLength(1);
  expect(stderr).toContain('Migrated 2 classes');
});
