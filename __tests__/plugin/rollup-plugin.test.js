const fs = require('node:fs');
const { scratch } = require('../support/scratch.js');

const FILES = {
  'package.json': '{ "type": "module" }',
  'src/main.js': "import { A } from './a.js'; console.log(new A().x);",
  'src/a.js': 'export class A { x = 1; m() { return this.gone; } }',
};

function bundle(settings) {
  const config = `import ivar from 'ivar-codemod/unplugin';
    export default { input: 'src/main.js', plugins: [ivar({ check: 'all' })], ${settings} };`;
  const folder = scratch({ ...FILES, 'rollup.config.js': config }).link();
  expect(folder.node([require.resolve('rollup/dist/bin/rollup'), '-c']).status).toBe(0);
  const { stdout, stderr } = folder.node(['dist/main.js']);
  return { stdout, warns: stderr.includes('this.gone'), files: fs.readdirSync(folder.path('dist')) };
}

test.each([
  ['es', true],
  ['iife', false],
])('with all packages external, the format %s runs', (format, warns) => {
  const settings = `external: /^ivar/, output: { dir: 'dist', format: '${format}' }`;
  expect(bundle(settings)).toMatchObject({ stdout: '1\n', warns });
});

test('preserveModules keeps each file in its place', () => {
  expect(bundle("output: { dir: 'dist', preserveModules: true }")).toEqual({
    stdout: '1\n',
    warns: true,
    files: ['_virtual', 'a.js', 'main.js'],
  });
});
