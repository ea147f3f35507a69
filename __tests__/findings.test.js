// Runs the examples of docs/rules.md and docs/skips.md.
//
// A block's info string has its language, its role, and perhaps a flag or a `./path`. Without a path it is `main.*`.
// The blocks of one role are one project, and those of the mended code replace the files of the faulty code.
const fs = require('node:fs');
const { join } = require('node:path');
const { REASONS } = require('../codemod/reasons.ts');
const { rewrite } = require('../codemod/rewrite.ts');
const { default: eslintPlugin } = require('../lint/eslint.ts');
const { PROJECT_RULES, RULE_CODES } = require('../lint/finding.ts');
const { lintFile } = require('../lint/lint.ts');
const { Projects } = require('../project/projects.ts');
const { repositoryOf } = require('./support/repository.js');
const { ROOT, scratch } = require('./support/scratch.js');

function sectionsOf(page) {
  const [, ...texts] = fs.readFileSync(join(ROOT, page), 'utf8').split(/^## /m);
  return texts.map((text) => ({
    text,
    code: /^`(.+)`\n/.exec(text)?.[1],
    blocks: [...text.matchAll(/^```(.+)\n([^]*?)^```$/gm)].map(([, info, content]) => {
      const [language, role, ...words] = info.split(' ');
      const path = words.find((word) => word.startsWith('./'))?.slice(2) ?? `main.${language}`;
      return { language, role, words, path, content };
    }),
  }));
}

const filesOf = (blocks, role) =>
  Object.fromEntries(
    blocks.filter((block) => block.role === role).map(({ path, content }) => [path, content]),
  );
const mainOf = (files) => Object.keys(files).find((path) => path.startsWith('main.'));
const applicationOf = (files) => scratch({ 'package.json': '{ "private": true }', ...files });
const silencedIn = (sections) =>
  filesOf(
    sections.flatMap(({ blocks }) => blocks),
    'silenced',
  );

function withCommentAbove(line, files) {
  const lines = files[mainOf(files)].split('\n');
  return { ...files, [mainOf(files)]: lines.toSpliced(line - 1, 0, '// ivar-ignore').join('\n') };
}

const withoutComments = (files) => ({ 'main.js': files['main.js'].replace(/.*ivar-ignore.*\n/g, '') });

describe('docs/rules.md', () => {
  const sections = sectionsOf('docs/rules.md');
  const rules = sections.filter(({ code }) => code);

  function lint(files) {
    const folder = applicationOf(files);
    const path = folder.path('main.js');
    return lintFile(path, 'main.js', new Projects(folder.cwd).indexAround(path)).findings;
  }

  function lintSince(base, files, ...flags) {
    const repository = repositoryOf({ ...files, ...base });
    for (const [path, content] of Object.entries(files)) repository.write(path, content);
    repository.since('--report', 'out.json', ...flags);
    return JSON.parse(repository.read('out.json')).findings;
  }

  test('has a heading for each rule', () => expect(rules.map(({ code }) => code)).toEqual(RULE_CODES));

  test("silences the introduction's example by its comment", () => {
    expect(lint(silencedIn(sections))).toEqual([]);
    expect(lint(withoutComments(silencedIn(sections)))).toHaveLength(1);
  });

  describe.each(rules)('$code', ({ code, text, blocks }) => {
    const wrong = filesOf(blocks, 'wrong');
    const needsChange = !PROJECT_RULES.includes(code);
    const findingsIn = needsChange ? (files) => lintSince(filesOf(blocks, 'base'), files) : lint;

    test('reports the wrong code as shown, and not under a comment', () => {
      const findings = findingsIn(wrong);
      expect(new Set(findings.map((finding) => finding.code))).toEqual(new Set([code]));
      const { content } = blocks.find(({ language }) => language === 'text');
      expect(content.match(/.*: warning: .*/g)).toEqual(
        findings.map(
          ({ file, line, column, message }) => `${file}:${line}:${column}: warning: ${message} [${code}]`,
        ),
      );
      const commented = findings.reduceRight((files, { line }) => withCommentAbove(line, files), wrong);
      expect(findingsIn(commented)).toEqual([]);
    });

    test('passes the right code', () =>
      expect(findingsIn({ ...wrong, ...filesOf(blocks, 'right') })).toEqual([]));

    test("names its flag, and ESLint's rule if there is one", () => {
      expect(text).toContain(`\`--disable ${code}\``);
      expect(text.includes(`\`ivar/no-${code}\``)).toBe(`no-${code}` in eslintPlugin.rules);
    });
  });

  test('--disable takes the rule that only --since has', () => {
    const { blocks } = rules.find(({ code }) => code === 'removed-name');
    expect(lintSince(filesOf(blocks, 'base'), filesOf(blocks, 'wrong'), '--disable', 'removed-name')).toEqual(
      [],
    );
  });
});

describe('docs/skips.md', () => {
  const sections = sectionsOf('docs/skips.md');
  const reasons = sections.filter(({ code }) => code);

  /** As a run on the folder does it, which names no file. */
  function runCodemod(files, flags = []) {
    const folder = applicationOf(files);
    const before = files[mainOf(files)];
    const task = {
      path: folder.path(mainOf(files)),
      eject: flags.includes('--eject'),
      init: flags.find((flag) => flag.startsWith('--init='))?.split('=')[1],
    };
    const { text, skips } = rewrite(before, task, new Projects(folder.cwd));
    return { isChanged: text !== before, reasons: [...new Set(skips.map(({ reason }) => reason))] };
  }

  test('has a heading for each reason', () =>
    expect(reasons.map(({ code }) => code)).toEqual(Object.keys(REASONS)));

  test("migrates the rest of the introduction's example by its comment", () => {
    expect(runCodemod(silencedIn(sections))).toEqual({ isChanged: true, reasons: ['ignored'] });
    expect(runCodemod(withoutComments(silencedIn(sections))).isChanged).toBe(false);
  });

  describe.each(reasons)('$code', ({ code, text, blocks }) => {
    const skipped = filesOf(blocks, 'skipped');
    const flags = blocks.flatMap(({ words }) => words);

    test('is the reason for the skipped code', () => {
      // This reason only ever stands beside that of the line which blocks the class.
      const expected = code === 'whole-class' ? [code, 'earlier-statement'] : [code];
      expect(runCodemod(skipped, flags).reasons).toEqual(expected);
    });

    test('goes with the remedy', () => {
      const mended = filesOf(blocks, flags.includes('--eject') ? 'ejects' : 'migrates');
      expect(runCodemod({ ...skipped, ...mended }, flags)).toEqual({ isChanged: true, reasons: [] });
    });

    test('says what a comment above the class does', () => {
      const lines = skipped[mainOf(skipped)].split('\n');
      const classLine = lines.findIndex((line) => /^(@|export class )/.test(line)) + 1 || 1;
      const after = runCodemod(withCommentAbove(classLine, skipped), flags).reasons;
      if (text.includes('keeps this reason under a comment')) expect(after).toContain(code);
      else expect(after).toEqual(['ignored']);
    });
  });

  test('a skip fails no --check, and --ignore and --quiet hide it', () => {
    const { blocks } = reasons.find(({ code }) => code === 'conditional');
    const folder = applicationOf({
      'src/legacy/job.js': filesOf(blocks, 'skipped')['main.js'],
      'src/main.js': 'export {};',
    });
    const check = (...flags) => {
      const { status, stdout, stderr } = folder.cli('--check', 'src', ...flags);
      return { status, isListed: (stdout + stderr).includes('conditional') };
    };
    expect(check()).toEqual({ status: 0, isListed: true });
    expect(check('--ignore', 'src/legacy/**')).toEqual({ status: 0, isListed: false });
    expect(check('--quiet')).toEqual({ status: 0, isListed: false });
  });
});
