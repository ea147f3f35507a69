const { MIGRATED_POINT, POINT } = require('../support/samples.js');
const { COMMAND, scratch } = require('../support/scratch.js');

const ODD_NAME = '<img src=x>`|\x1b[31m.js';
const ODD_TEXT = `// </td><script>alert(1)</script> \`\`\`\` \x1b[2J\n${POINT}`;

function report(name, files = { [ODD_NAME]: ODD_TEXT }) {
  const folder = scratch(files);
  folder.cli('.', '--check', '--report', name);
  return folder.read(name);
}

test('JSON has a version, totals, and each skip with its place and remedy', () => {
  expect(JSON.parse(report('out.json', { 'a.js': POINT, 'b.js': 'class B {', 'c.js': '' }))).toEqual({
    version: 1,
    mode: 'migrate',
    written: false,
    totals: { files: 3, changed: 1, failed: 1, classes: 1, migrated: 1, lifted: 0, skipped: 1 },
    files: [
      {
        path: 'a.js',
        status: 'changed',
        classes: 1,
        migrated: 1,
        lifted: 0,
        skips: [
          {
            line: 4,
            column: 5,
            class: 'Point',
            name: 'y',
            reason: 'fallback',
            message: expect.any(String),
            remedy: expect.any(String),
          },
        ],
        diff: expect.stringContaining('+  x = ivar.arg();'),
      },
      {
        path: 'b.js',
        status: 'failed',
        classes: 0,
        migrated: 0,
        lifted: 0,
        skips: [],
        error: { code: 'syntax', line: 1, column: 10, message: expect.any(String) },
      },
    ],
  });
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
    expect(stderr).toContain('\\u{1b}[31m.js:5:5');
  });
});
