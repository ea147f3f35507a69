const fs = require('node:fs');
const { dirname, join } = require('node:path');
const { ERROR_CODES } = require('../core/errors.ts');
const { migrate } = require('./support/codemod.js');
const { ROOT, scratch } = require('./support/scratch.js');

const PAGES = ['README.md', ...fs.readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)];
const read = (path) => fs.readFileSync(join(ROOT, path), 'utf8');

/** Blocks with these words have tests of their own. One that also has `run` is run here too. */
const TESTED_ELSEWHERE = ['tutorial', 'wrong', 'right', 'base', 'silenced', 'skipped', 'migrates', 'ejects'];
const isRunHere = (words) => words.includes('run') || !words.some((word) => TESTED_ELSEWHERE.includes(word));

const examples = PAGES.flatMap((page) => {
  const blocks = [...read(page).matchAll(/^```(.+)\n([^]*?)^```$/gm)].map(([, info, code]) => ({
    words: info.split(' '),
    code,
  }));
  return blocks
    .map((block, at) => ({ ...block, page, at, next: blocks[at + 1] }))
    .filter(({ words }) => ['js', 'ts', 'json'].includes(words[0]) && isRunHere(words));
});

describe.each(examples)('block $at of $page', ({ words, code, next }) => {
  const path = words.find((word) => word.includes('/')) ?? `main.${words[0]}`;
  if (words.includes('file')) {
    test('is the file that the host tests run', () =>
      expect(code.replace(/\s+/g, '')).toBe(read(path).replace(/\s+/g, '')));
  } else if (words.includes('before')) {
    test('migrates to the next', () => expect(migrate(code).text).toBe(next.code));
  } else {
    test('prints what the page says', () => {
      const folder = scratch({ [path]: code, 'package.json': '{ "type": "module" }' }).link();
      const { stdout, status } = folder.exec('sh', [
        '-c',
        '"$0" --import ivar-codemod/register "$1" 2>&1',
        process.execPath,
        path,
      ]);
      expect({ stdout, status }).toEqual({ stdout: next?.words[0] === 'text' ? next.code : '', status: 0 });
    });
  }
});

test('every error code and flag has its entry', () => {
  const flags = scratch()
    .cli('--help')
    .stdout.match(/--[a-z-]+/g)
    .filter((flag) => !['--help', '--version'].includes(flag));
  const missing = (page, names) => names.filter((name) => !read(page).includes(`\`${name}`));
  expect([...missing('docs/codemod.md', flags), ...missing('docs/errors.md', ERROR_CODES)]).toEqual([]);
});

test.each(PAGES)('the links of %s lead somewhere', (page) => {
  const broken = [...read(page).matchAll(/\]\(([^)#]*)(?:#([^)]+))?\)/g)].filter(([, path, anchor]) => {
    const target = path ? join(dirname(page), path) : page;
    if (!fs.existsSync(join(ROOT, target))) return true;
    const heading = anchor && new RegExp(`^#+ ${anchor.replaceAll('-', '[ -]')}$`, 'im');
    return heading && !heading.test(read(target).replaceAll('`', ''));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test('the demo shows the diff, and warns in development alone', () => {
  const { stdout, stderr, status } = scratch().node([join(ROOT, 'examples/demo.js')]);
  expect([status, stdout.match(/by the harbour/g).length]).toEqual([0, 2]);
  expect(stdout).toContain('+  id = ivar.arg();');
  expect(stderr.match(/.*warning.*/g)).toEqual([
    'src/order.js:9:17: warning: unknown instance variable this.extars. Did you mean: this.extras?',
  ]);
});
