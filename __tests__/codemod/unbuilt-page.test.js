const { scratch } = require('../support/scratch.js');

const BALL = 'export class Ball {\n  constructor(x) {\n    this.x = x;\n  }\n}\n';
const moduleTag = (src) => `<script type="module" src="${src}"></script>`;
const using = (name) => ({
  'package.json': JSON.stringify({ private: true, devDependencies: { [name]: '8' } }),
});

function migrate(ball, files, path = '.') {
  const folder = scratch({ 'package.json': '{ "private": true }', [ball]: BALL, ...files });
  const { stderr } = folder.cli(path);
  return { isMigrated: folder.read(ball) !== BALL, isReported: stderr.includes('unbuilt-page') };
}

test.each([
  ['a module script', 'public/ball.js', { 'public/index.html': moduleTag('./ball.js?v=2') }],
  [
    'what a module script imports',
    'js/lib/ball.js',
    {
      'index.html': '<script src=js/main.js type=module></script>',
      'js/main.js': "import('./lib/ball.js');",
    },
  ],
  [
    'what an inline script imports',
    'ball.js',
    { 'index.html': `<script type="module">import { Ball } from './ball.js';</script>` },
  ],
  [
    'the target of an import map',
    'src/ball.js',
    {
      'demo/index.html': `<script type="importmap">{ "imports": { "game/": "../src/" } }</script>${moduleTag('main.js')}`,
      'demo/main.js': "import 'game/ball.js';",
    },
  ],
  ["a path from the server's root", 'public/js/ball.js', { 'views/home.ejs': moduleTag('/js/ball.js') }],
  [
    "a file in Vite's public folder",
    'public/ball.js',
    { ...using('vite'), 'index.html': moduleTag('/ball.js') },
  ],
  [
    'a file that webpack never sees',
    'demo/ball.js',
    { ...using('webpack'), 'demo/a.html': moduleTag('ball.js') },
  ],
])('%s is left alone', (_, ball, files) => {
  expect(migrate(ball, files)).toEqual({ isMigrated: false, isReported: true });
});

test.each([
  ['Vite builds the page', 'src/ball.js', { ...using('vite'), 'index.html': moduleTag('/src/ball.js') }],
  ['Parcel builds the page', 'src/ball.js', { ...using('parcel'), 'src/index.html': moduleTag('ball.js') }],
  ['the page loads a bundle', 'src/ball.js', { 'index.html': moduleTag('dist/ball.js') }],
  ['the page loads another site', 'ball.js', { 'index.html': moduleTag('//example.com/ball.js') }],
  ['the tag is in a comment', 'ball.js', { 'index.html': `<!-- ${moduleTag('ball.js')} -->` }],
  [
    "the page's URL only shares its name with a command",
    'ball.js',
    {
      'demo/index.html': '<script src="/tool.js"></script>',
      'tool.js': "#!/usr/bin/env node\nimport './ball.js';",
    },
  ],
  [
    'TypeScript imports it',
    'ball.js',
    { 'index.html': moduleTag('main.ts'), 'main.ts': "import './ball.js';" },
  ],
])('a file is migrated if %s', (_, ball, files) => {
  expect(migrate(ball, files)).toEqual({ isMigrated: true, isReported: false });
});

test('a file that is named on the command line is migrated anyway', () => {
  expect(migrate('ball.js', { 'index.html': moduleTag('ball.js') }, 'ball.js').isMigrated).toBe(true);
});
