// The plugin beside other compilers, and in the parts of a build that are bundled apart.
const { open, until } = require('./browser.js');
const { ROOT } = require('../support/scratch.js');
const { install, WARNING } = require('./project.js');

const IMPORT = "import { ivar } from 'ivar-codemod';";

function installWith(example, packages, files) {
  const project = install(example, { needsNode22: true });
  project.npm('install', '--prefer-offline', '--save-dev', ...packages);
  for (const [name, text] of Object.entries(files)) project.write(name, text);
  return project;
}

const COMPONENTS = {
  'src/Plain.vue': `<script>${IMPORT} class Tag { name = ivar.arg(); }
    export default { data: () => ({ tag: new Tag('vue') }) };</script>
    <template><i title="a <script> tag">{{ tag.name }}</i></template>`,
  'src/Typed.vue': `<script lang="ts">${IMPORT} export class Tag { name: string = ivar.arg(); }</script>
    <script setup lang="ts" generic="T extends Array<string>">class Size { n: number = ivar.kwarg({ value: 2 }); }
    const text = new Tag('typed').name + new Size().n;</script>
    <template><i>{{ text }}</i></template>`,
  'src/Card.svelte': `<script module lang="ts">import * as iv from 'ivar-codemod'; import { checkIvars } from 'ivar-codemod';</script>
    <script>
      import { Counter, Doubler, Tally } from './counter.svelte.js';
      class Tag { name: string = iv.ivar.arg(); clicks = $state(1); constructor() { checkIvars(this); } }
      const [tag, counter, tally, doubler] = [new Tag('svelte'), new Counter(), new Tally(5), new Doubler(4)];
      $effect(() => { tag.clicks = 2; counter.count = 1; tally.count = 6; doubler.count = 5; });
    </script>
    <i>{tag.name}{tag.clicks} {counter.count} {tally.count} {doubler.twice}</i><i>{"<script>import 'ivar-codemod'</script>"}</i>`,
  'src/counter.svelte.js': `${IMPORT}
    export class Counter { count = $state(0); }
    export class Tally { start = ivar.arg(); count = $state(this.start); }
    export class Doubler extends Object { start = ivar.arg(); count = $state(this.first()); twice = $derived(this.count * 2);
      first() { return this.start; } }`,
};
const MOUNT = `import { mount } from 'svelte';
  import { createApp } from 'vue';
  import Card from './Card.svelte';
  import Plain from './Plain.vue';
  import Typed from './Typed.vue';
  const place = () => document.body.appendChild(document.createElement('p'));
  for (const component of [Plain, Typed]) createApp(component).mount(place());
  mount(Card, { target: place() });`;
const SHOWN = ['vue', 'typed2', 'svelte2 1 6 10', "<script>import 'ivar-codemod'</script>"];

const WORKERS = {
  'src/module-worker.js': `${IMPORT} export class Job { id = ivar.arg(); } postMessage(new Job('module').id);`,
  'src/classic-worker.js': "class Job { id = 'classic'; } postMessage(new Job().id);",
  'src/migrated-worker.js': `${IMPORT} class Job { id = ivar.arg(); } postMessage(new Job('migrated').id);`,
  'src/worklet.js': `class Gain extends AudioWorkletProcessor { level = 1; process() {} } registerProcessor('gain', Gain);`,
  'src/workers.js': `for (const worker of [
      new Worker(new URL('./module-worker.js', import.meta.url), { type: 'module' }),
      new Worker(new URL('./classic-worker.js', import.meta.url)),
      new Worker(new URL('./migrated-worker.js', import.meta.url)),
    ]) worker.onmessage = worker.onerror = ({ data }) => console.log('ran ' + data);
    new OfflineAudioContext(1, 1, 44100).audioWorklet
      .addModule(new URL('./worklet.js', import.meta.url)).then(() => console.log('ran worklet'));`,
};

test('Vite compiles the macros of components, pages and workers, and leaves runes and classic workers working', async () => {
  const project = installWith(
    'vite',
    ['vue@3.5.48', '@vitejs/plugin-vue@6.1.2', 'svelte@5.61.1', '@sveltejs/vite-plugin-svelte@7.3.3'],
    {
      ...COMPONENTS,
      ...WORKERS,
      'src/main.js': `import './workers.js'; ${MOUNT}`,
      'index.html': `<link rel="icon" href="data:," /><body><script type="module" src="/src/main.js"></script>
        <script type="module">${IMPORT} class Page { id = ivar.arg(); } console.log('ran ' + new Page('page').id);</script>`,
      'vite.config.js': `import { svelte } from '@sveltejs/vite-plugin-svelte';
        import vue from '@vitejs/plugin-vue';
        import ivar from 'ivar-codemod/vite';
        export default { plugins: [vue(), svelte(), ivar()] };`,
    },
  );
  project.npm('run', 'build');
  for (const script of ['dev', 'start']) {
    const server = await project.serve(script, ['--host', '127.0.0.1', '--port', '0']);
    const { page, logged } = await open(server.url);
    const ran = () => [...new Set(logged.filter((text) => text.startsWith('ran ')))].sort();
    await until(
      () => ran().length === 5,
      () => [logged, server.output()],
    );
    expect(ran()).toEqual(['ran classic', 'ran migrated', 'ran module', 'ran page', 'ran worklet']);
    expect(await page.locator('i').allTextContents()).toEqual(SHOWN);
  }
});

test('webpack compiles the macros of components', async () => {
  const project = installWith(
    'webpack',
    ['vue@3.5.48', 'vue-loader@17.4.2', 'svelte@5.61.1', 'svelte-loader@3.2.4'],
    {
      ...COMPONENTS,
      'src/main.js': MOUNT.replace("import Typed from './Typed.vue';", '').replace(', Typed', ''),
      'dist/index.html': '<body><script src="main.js"></script>',
      'webpack.config.js': `module.exports = {
        entry: './src/main.js',
        module: { rules: [{ test: /\\.vue$/, loader: 'vue-loader' }, { test: /\\.svelte(\\.js)?$/, loader: 'svelte-loader' }] },
        plugins: [require('ivar-codemod/unplugin')(), new (require('vue-loader').VueLoaderPlugin)()],
      };`,
    },
  );
  project.npm('run', 'dev');
  const { page } = await open(`file://${project.path('dist/index.html')}`);
  expect(await page.locator('i').allTextContents()).toEqual(SHOWN.toSpliced(1, 1));
});

test('ts-loader never checks the types of added code', () => {
  const config = (transpileOnly) => `module.exports = {
    entry: './src/main.ts',
    module: { rules: [{ test: /\\.ts$/, loader: 'ts-loader', options: { transpileOnly: ${transpileOnly} } }] },
    plugins: [require('ivar-codemod/unplugin')()],
  };`;
  const project = installWith('webpack', ['ts-loader@9.5.4', 'typescript@5.9.3'], {
    'src/main.ts':
      'export class A extends Error { m() { return (this as any).gone; } } console.log(new A().name);',
    'tsconfig.json':
      '{ "compilerOptions": { "strict": true, "target": "es2022", "module": "preserve", "types": [] } }',
  });
  for (const transpileOnly of [false, true]) {
    project.write('webpack.config.js', config(transpileOnly));
    project.npm('run', 'dev');
    const { stdout, stderr } = project.npm('start', '--silent');
    expect([stdout, stderr.includes('this.gone')]).toEqual(['Error\n', transpileOnly]);
  }
});

test('Rolldown writes the declarations of the source, under isolatedDeclarations', () => {
  const project = installWith('rolldown', ['rolldown-plugin-dts@0.31.0'], {
    'src/index.ts': `${IMPORT}
      export class Meter { readonly unit: string = ivar.arg(); constructor(unit: string) {} }
      export class Failure extends Error { code = 1; }`,
    'tsconfig.json': '{ "compilerOptions": { "isolatedDeclarations": true, "declaration": true } }',
    'rolldown.config.js': `import ivar from 'ivar-codemod/unplugin';
      import { dts } from 'rolldown-plugin-dts';
      export default { input: 'src/index.ts', plugins: [ivar(), dts()], output: { dir: 'dist' } };`,
  });
  for (const script of ['dev', 'build']) {
    project.npm('run', script);
    expect(project.read('dist/index.js')).toContain('this.unit = unit');
    expect(project.read('dist/index.d.ts').match(/^ +\w.*/gm)).toEqual([
      '  readonly unit: string;',
      '  constructor(unit: string);',
      '  code: number;',
    ]);
  }
});

describe('Vitest', () => {
  const warns = ({ stdout, stderr }) => WARNING.test(stdout + stderr);

  test('counts no added code in its coverage, and caches no output of other options', () => {
    const project = installWith('vitest', ['@vitest/coverage-v8@5.1.2'], {
      'src/plain.js': 'export class Plain { size = 1; }\nnew Plain();',
      'src/plain.test.js': "import { test } from 'vitest'; import './plain.js'; test('loads', () => {});",
      'vitest.config.js': `import ivar from 'ivar-codemod/vite';
        const coverage = { include: ['src/plain.js'], thresholds: { 100: true } };
        export default { plugins: [ivar({ policy: process.env.POLICY })], test: { coverage } };`,
    });
    project.npm('test', '--', '--coverage');
    expect(['warn', 'none', 'warn'].map((POLICY) => warns(project.run(['test'], { POLICY })))).toEqual([
      true,
      false,
      true,
    ]);
  });

  test('checks a project that names the plugin, with a linked copy of the package', () => {
    const project = installWith('vitest', [ROOT, '--ignore-scripts'], {
      'vitest.config.js': `import ivar from 'ivar-codemod/vite';
        export default { test: { projects: [{ plugins: [ivar()], test: { name: 'unit' } }] } };`,
    });
    expect(warns(project.npm('test'))).toBe(true);
  });
});
