const { COMMAND, scratch } = require('../support/scratch.js');

const TELL =
  "if (!require('node:worker_threads').isMainThread) require('node:fs').writeFileSync('worked', '');";
/** Enough text in all to start a worker. */
const PADDING = `/* ${'Nothing to see.\n'.repeat(10_000)} */`;

test.each([['--typos'], ['--dry-run']])('%s gives the same with summaries from workers', (mode) => {
  const files = Array.from({ length: 30 }, (_, at) => [
    `src/part-${at}.js`,
    `import { Base } from './base.js';
export class Part extends Base { constructor(id) { super(); this.id = id; this.size = ${at}; } m() { return this.itmes; } }
${PADDING}`,
  ]);
  const folder = scratch({
    'package.json': '{ "private": true }',
    'tell.cjs': TELL,
    'src/base.js': 'export class Base { items = []; }',
    'src/broken.js': `${PADDING}${PADDING} class A { constructor() { this.`,
    ...Object.fromEntries(files),
  });
  const [alone, together] = ['1', '2'].map((jobs) => {
    const args = ['-r', './tell.cjs', COMMAND, mode, '--jobs', jobs, 'src'];
    const { stdout, stderr, status } = folder.node(args, {
      env: { IVAR_CACHE: folder.path(`.cache-${jobs}`) },
    });
    return { stdout, stderr, status, hadWorker: folder.exec('test', ['-f', 'worked']).status === 0 };
  });
  expect(alone).toMatchObject({ stdout: expect.stringContaining('part-29'), status: 2, hadWorker: false });
  expect(together).toEqual({ ...alone, hadWorker: true });
});
