const { pathToFileURL } = require('node:url');
const { GUARDED, manyPoints, POINT } = require('../support/samples.js');
const { scratch } = require('../support/scratch.js');
const { open } = require('./browser.js');

test('the HTML report works offline for a thousand files, and shows their text as text', async () => {
  const odd = '<img src=x onerror=alert(1)>.js';
  const folder = scratch({
    ...manyPoints(1000),
    [`src/${odd}`]: `// </td><script>alert(1)</script>\n${POINT}`,
    'src/guarded.js': GUARDED,
    'src/broken.js': 'class A {',
  });
  folder.cli('src', '--check', '--report', 'report.html');
  const { page, logged, requested } = await open(pathToFileURL(folder.path('report.html')).href);
  const shown = () => page.locator('details:visible .path').allTextContents();
  expect(await page.locator('.totals dd').allTextContents()).toEqual([
    '1,003',
    '1,001',
    '1,001',
    '0',
    '1',
    '1',
  ]);
  expect(await shown()).toHaveLength(1003);

  await page.selectOption('#kind', 'failed');
  expect(await shown()).toEqual(['src/broken.js']);
  await page.selectOption('#kind', 'earlier-statement');
  expect(await shown()).toEqual(['src/guarded.js']);
  await page.selectOption('#kind', 'changed');
  await page.fill('#filter', '<IMG');
  expect([await shown(), await page.textContent('#shown')]).toEqual([[`src/${odd}`], '1 of 1003 files']);

  await page.click('details:visible summary');
  const [removed, added] = await Promise.all(
    ['.del', '.ins'].map((side) => page.locator(`details:visible ${side}`).first().boundingBox()),
  );
  expect(added.x).toBeGreaterThanOrEqual(removed.x + removed.width);
  expect(await page.textContent('details:visible .diff')).toContain('</td><script>alert(1)</script>');
  expect([logged, requested.length]).toEqual([[], 1]);
});

test('the page of findings groups the uses, shows the definition beside them, and filters by rule', async () => {
  const folder = scratch({
    'package.json': '{}',
    'base.js': 'export class Base {\n  extras = []; // <script>alert(1)</script>\n}',
    'order.js': `import { Base } from './base.js';
      export class Order extends Base {
        count(jobs) { return this.extars.length + jobs.lenght; }
        last() { return this.extars.at(-1); }
      }`,
  });
  folder.cli('--typos', '--report', 'report.html');
  const { page, logged, requested } = await open(pathToFileURL(folder.path('report.html')).href);
  const shown = () => page.locator('section:visible h2').allTextContents();
  expect(await shown()).toEqual(['extars of Order 2 uses · unknown-ivar', 'lenght 1 use · misspelled-name']);
  expect(await page.locator('section:first-of-type mark').allTextContents()).toEqual([
    'extars',
    'extars',
    'extras',
  ]);
  expect(await page.textContent('.definition')).toMatch(/^extras is defined at base.js:2:3.*<script>/s);
  const [use, definition] = await Promise.all(
    ['.use', '.definition'].map((side) => page.locator(side).first().boundingBox()),
  );
  expect(definition.x).toBeGreaterThanOrEqual(use.x + use.width);

  await page.check('#misspelled-name');
  expect(await shown()).toEqual(['lenght 1 use · misspelled-name']);
  expect([logged, requested.length]).toEqual([[], 1]);
});
