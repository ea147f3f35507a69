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
