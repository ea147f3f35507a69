const { GUARDED, MIGRATED_POINT, POINT } = require('../support/samples.js');
const { COMMAND, scratch } = require('../support/scratch.js');

const ODD_NAME = '<img src=x>`|\x1b[31m.js';
const ODD_TEXT = `// </td><script>alert(1)</script> \`\`\`\` \x1b[2J\n${POINT}${GUARDED}`;

function report(name, files = { [ODD_NAME]: ODD_TEXT }) {
  const folder = scratch(files);
  folder.cli('.', '--check', '--report', name);
  return folder.read(name);
}

test('JSON has a version, totals, and each class that is left with its blocking line', () => {
  const counts = {
    classes: 1,
    migrated: 2,
    lifted: 0,
    constructorsGone: 1,
    constructorsKept: 0,
    listsGone: 1,
    listsKept: 0,
  };
  const none = {
    classes: 0,
    migrated: 0,
    lifted: 0,
    constructorsGone: 0,
    constructorsKept: 0,
    listsGone: 0,
    listsKept: 0,
  };
  const why = {
    class: 'Guarded',
    reason: 'earlier-statement',
    blockedBy: 3,
    message: expect.any(String),
    remedy: expect.any(String),
  };
  expect(
    JSON.parse(report('out.json', { 'a.js': GUARDED + POINT, 'b.js': 'class B {', 'c.js': '' })),
  ).toEqual({
    version: 1,
    mode: 'migrate',
    written: false,
    totals: { files: 3, changed: 1, failed: 1, ...counts, skipped: 1, leftAlone: 1 },
    notices: [],
    files: [
      {
        path: 'a.js',
        status: 'changed',
        ...counts,
        left: [{ line: 1, column: 8, excerpt: 'watch(this);', ...why }],
        skips: [{ line: 4, column: 5, name: 'x', ...why }],
        diff: expect.stringContaining('+  x = ivar.arg();'),
      },
      {
        path: 'b.js',
        status: 'failed',
        ...none,
        left: [],
        skips: [],
        error: { code: 'syntax', line: 1, column: 10, message: expect.any(String) },
      },
    ],
  });
});

test('the HTML report opens on the diffs, with the reasons below them', () => {
  const html = report('out.html', { 'a.js': GUARDED, 'b.js': POINT });
  const order = [
    /<details class="changed"[^>]* open>/,
    /class="diff"/,
    /Guarded is left alone/,
    /<h2>Reasons/,
  ].map((part) => html.search(part));
  expect([order[0] > 0, order]).toEqual([true, order.toSorted((a, b) => a - b)]);
});

test('the patch undoes a run that wrote', () => {
  const folder = scratch({ 'a.js': POINT });
  folder.cli('a.js', '--report', 'out.patch');
  expect(folder.read('a.js')).toBe(MIGRATED_POINT);
  folder.exec('git', ['apply', '--reverse', 'out.patch']);
  expect(folder.read('a.js')).toBe(POINT);
});

describe('source text and file names stay text', () => {
  test('in JSON', () => {
    expect(JSON.parse(report('out.json')).files[0]).toMatchObject({
      path: ODD_NAME,
      diff: expect.stringContaining('</script> ````'),
    });
  });

  test('in HTML', () => {
    const html = report('out.html');
    expect(html).toContain('&lt;/td&gt;&lt;script&gt;alert(1)');
    expect(html.match(/<script|<img/g)).toEqual(['<script']);
  });

  test('in Markdown', () => {
    const markdown = report('out.md');
    expect(markdown).toContain('### ``<img src=x>`|\\u{1b}[31m.js``');
    expect(markdown).toMatch(/^`````diff\n[^]*<\/script> ````[^]*\n`````$/m);
  });

  test('in a terminal, where the diff is coloured', () => {
    const folder = scratch({
      [ODD_NAME]: ODD_TEXT,
      'tty.cjs': 'process.stdout.isTTY = process.stderr.isTTY = true;',
    });
    const { stdout, stderr } = folder.node(['-r', './tty.cjs', COMMAND, '-d', '--verbose', '.'], {
      env: { TERM: 'xterm', NO_COLOR: '' },
    });
    expect(stdout).toContain('\x1b[32m+  x = ivar.arg();');
    expect(stdout).toContain('\\u{1b}[2J');
    expect(stderr).toContain('\\u{1b}[31m.js:10');
  });
});
