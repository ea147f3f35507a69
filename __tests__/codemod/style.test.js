const { execFileSync } = require('node:child_process');
const { mkdirSync, symlinkSync } = require('node:fs');
const { eject, migrate } = require('../support/codemod.js');
const { ROOT, scratch } = require('../support/scratch.js');

const CLASS = 'class A {\n  constructor(x) {\n    this._x = x;\n  }\n}\n';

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
      'a.js': `export ${CLASS.replace('_x', 'aRatherLongName')}`,
      '.editorconfig': '[*]\nmax_line_length = 42',
    },
    "ivar.arg({\n    from: 'x',\n  });",
  ],
  [
    'the other files',
    { 'a.js': `export ${CLASS}`, 'b.js': 'import {c} from "c";' },
    '_x = ivar.arg({from: "x"});',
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
    this.listeners = createListenerRegistry(FIRST_KIND_OF_EVENT, SECOND_KIND_OF_EVENT, 3);
    this.statistics = { sent: 0, received: 0, failed: 0, lastErrorMessage: null, at: 0 };
    this.host = hostNameOrAddress || process.env.THE_DEFAULT_HOST_NAME || 'localhost';
    this._port = portNumberOrServiceName ?? lookUpService('a rather long name');
    this.timeout = Math.max(connectionTimeoutInMilliseconds, SHORTEST_TIMEOUT);
    this.retryPolicy = retryPolicy;
  }
}
`;

test.each([
  [{}, true],
  [{}, false],
  [{ semi: false, singleQuote: true, useTabs: true, printWidth: 70, trailingComma: 'none' }, false],
])(
  'code that passed Prettier with %j still does, and ejects to its old bytes (library: %s)',
  (options, isLibrary) => {
    const folder = scratch({
      'a.js': LONG,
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
    expect(folder.cli('a.js').stderr).toContain('Migrated 1 class');
    expect(folder.read('a.js')).toBe(format());
    folder.cli('--eject', 'a.js');
    expect(folder.read('a.js')).toBe(original);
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
