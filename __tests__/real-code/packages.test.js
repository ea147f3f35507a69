const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const { join, relative } = require('node:path');
const { Linter } = require('eslint');
const ivar = require('ivar-codemod/eslint');
const { addUp, compareClasses, listClasses } = require('../../bench/support/copies.js');
const { buildText, copyOf, filesIn, jobOf, SOURCES, stockOf } = require('../../bench/support/corpus.js');
const { parseFile } = require('../../project/parse.ts');

const read = (path) => fs.readFileSync(path, 'utf8');

function runJob(name, root) {
  const { stdout, stderr, status } = spawnSync(process.execPath, [jobOf(name), root], {
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  });
  return { stdout, stderr, status };
}

const reach = [];
const countParameterCopies = (text) => listClasses(text).reduce((sum, { copies }) => sum + copies, 0);

describe.each(Object.keys(SOURCES))('%s', (name) => {
  let copy, changed, stock;
  beforeAll(() => {
    copy = copyOf(name);
    const paths = copy
      .codemod()
      .files.filter(({ status }) => status === 'changed')
      .map(({ path }) => path);
    changed = paths.map((path) => ({
      path,
      before: read(join(stockOf(name), path)),
      after: read(join(copy.root, path)),
    }));
    stock = runJob(name, stockOf(name));
    for (const file of filesIn(copy.source)) {
      const before = read(join(stockOf(name), relative(copy.root, file)));
      if (!before.includes('constructor')) continue;
      reach.push(compareClasses(before, read(file)));
    }
  });
  afterAll(() => copy.remove());

  test('has nothing to do on a second run', () => {
    expect(changed.length).toBeGreaterThan(10);
    expect(copy.codemod('--check').totals).toMatchObject({ changed: 0, failed: 0 });
  });

  test('has a reason for every assignment that stays', () => {
    const skips = new Map(
      copy.codemod('--check').files.map((file) => [join(copy.root, file.path), file.skips.length]),
    );
    const isUnexplained = (file) =>
      read(file).includes('constructor') && countParameterCopies(read(file)) > (skips.get(file) ?? 0);
    expect(filesIn(copy.source).filter(isUnexplained)).toEqual([]);
  });

  test('loses no comment, and gains no blank run or unused variable', () => {
    const linter = new Linter();
    const measure = (text) => ({
      // A `@param` may have become a `@type`.
      words: new Set(
        parseFile('a.js', text).ast.comments.flatMap(
          ({ value }) => value.replace(/@param (\{.*\}) \S+/g, '$1').match(/\w+/g) ?? [],
        ),
      ),
      blankRuns: text.match(/\n[ \t]*\n[ \t]*\n|[ \t]\n/g)?.length ?? 0,
      unused: linter
        .verify(text, {
          plugins: { ivar },
          rules: { 'no-unused-vars': 2, 'ivar/uses-parameters': 2 },
          linterOptions: { noInlineConfig: true },
        })
        .filter(({ ruleId }) => ruleId).length,
    });
    for (const { path, before, after } of changed) {
      const [old, next] = [measure(before), measure(after)];
      expect([
        path,
        [...old.words].filter((word) => !next.words.has(word) && !/^object$/i.test(word)),
      ]).toEqual([path, []]);
      expect([path, next.blankRuns <= old.blankRuns, next.unused <= old.unused]).toEqual([path, true, true]);
    }
  });

  test('does its job the same once ejected', () => {
    expect(copy.codemod('--eject').totals).toMatchObject({ changed: changed.length, skipped: 0 });
    expect(stock.stdout.length).toBeGreaterThan(200);
    expect(runJob(name, copy.root)).toEqual({ ...stock, status: 0 });
  });

  test.each(['production', 'development'])('does its job the same when built for %s', (env) => {
    for (const { path, after } of changed) fs.writeFileSync(join(copy.root, path), after);
    copy.build(env);
    const { stdout, stderr, status } = runJob(name, copy.root);
    expect({ stdout, status }).toEqual({ stdout: stock.stdout, status: 0 });
    if (env === 'production') expect(stderr).toBe(stock.stderr);
  });

  if (name !== 'eslint') return;
  test('has a planted typo reported, though its line never runs', () => {
    const { path, after } = changed.find((file) => file.path.endsWith('code-path-analysis/code-path.js'));
    const planted = after.replace(
      'get finalSegments() {',
      'neverCalled() { return this.uper; }\nget finalSegments() {',
    );
    const line = planted.slice(0, planted.indexOf('this.uper')).split('\n').length;
    fs.writeFileSync(
      join(copy.root, path),
      buildText(planted, join(copy.root, path), copy.root, 'development'),
    );
    expect(runJob(name, copy.root).stderr).toContain(
      `${path}:${line}:30: warning: unknown instance variable this.uper. Did you mean: this.upper?`,
    );
  });
});

// These are libraries whose tags keep their lists, so many classes are left alone rather than left hollow.
test('hundreds of classes migrate whole, none by half, and no list is shortened', () => {
  const { whole, half, shortened } = addUp(reach);
  expect([half, shortened]).toEqual([0, 0]);
  expect(whole).toBeGreaterThan(300);
});
