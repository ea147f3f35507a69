// Which findings `--since` takes for new.
const { placesIn, repositoryOf } = require('../support/repository.js');

const faulty = (name = 'Order') =>
  `export class ${name} {\n  extras = [];\n  count() { return this.extars.length; }\n}\n`;
const SILENT = { status: 0, stdout: '' };

test('old findings are counted, and new ones reported, whether committed, staged, edited or untracked', () => {
  const sound = (name) => faulty(name).replace('extars', 'extras');
  const repository = repositoryOf({
    'old.js': faulty(),
    'a.js': sound('A'),
    'b.js': sound('B'),
    'c.js': sound('C'),
  });
  expect(repository.since()).toMatchObject({
    ...SILENT,
    stderr: expect.stringContaining('No source file changed'),
  });
  repository.write('a.js', faulty('A'));
  repository.commit();
  repository.write('b.js', faulty('B'));
  repository.git('add', 'b.js');
  repository.write('c.js', faulty('C'));
  repository.write('d.js', faulty('D'));
  const result = repository.since('--report', 'out.json');
  expect([result.status, placesIn(result)]).toEqual([
    1,
    ['a', 'b', 'c', 'd'].map((name) => `${name}.js:3 extars`),
  ]);
  expect(result.stderr).toMatch(
    /^4 new findings .*\n4 source files changed since \w{7}, the merge base with main. Not shown: 1 older finding.\n/,
  );
  expect(JSON.parse(repository.read('out.json')).since).toEqual({
    ref: 'main',
    base: repository.git('rev-parse', 'main'),
    changed: 4,
    old: 1,
  });
});

test('it compares with the merge base, and not with what the ref has gained since', () => {
  const repository = repositoryOf({ 'order.js': faulty() });
  repository.git('checkout', '-q', 'main');
  repository.edit('order.js', 'extars', 'extras');
  repository.commit();
  repository.git('checkout', '-q', 'work');
  expect(repository.since()).toMatchObject(SILENT);
});

test.each([
  ['its lines move', (r) => r.write('src/order.js', `// A note.\n\n${faulty().replaceAll('  ', '\t')}`)],
  ['its line is edited', (r) => r.edit('src/order.js', '.length', '.length + 1')],
  ['its file is renamed', (r) => r.move('src/order.js', 'lib/basket.js')],
  ['its class is renamed', (r) => r.write('src/order.js', faulty('Basket').replace('.length', '?.length'))],
  [
    'its file and its class are renamed',
    (r) => (r.remove('src/order.js'), r.write('basket.js', faulty('Basket'))),
  ],
  [
    'its class moves into another file',
    (r) => (r.write('src/order.js', ''), r.write('src/other.js', faulty())),
  ],
  [
    'another rule takes it over',
    (r) =>
      r.edit(
        'src/order.js',
        'extras = [];',
        'constructor(data) { Object.assign(this, data); } size() { this.extars(); }',
      ),
  ],
  ['its line ends change', (r) => r.edit('src/order.js', '\n', '\r\n')],
])('an old finding stays silent when %s', (_, change) => {
  const repository = repositoryOf({ 'src/order.js': faulty(), 'src/other.js': '' });
  change(repository);
  expect(repository.typos([]).status).toBe(1);
  expect(repository.since()).toMatchObject(SILENT);
});

test('an old finding stays silent when the parent that shows it is moved', () => {
  const child = (from) =>
    `import { Base } from '${from}';\nexport class Cart extends Base { m() { return this.gone; } }\n`;
  const repository = repositoryOf({ 'base/index.js': 'export class Base {}', 'cart.js': child('./base') });
  repository.move('base/index.js', 'core/parent.js');
  repository.write('cart.js', child('./core/parent.js'));
  expect(placesIn(repository.typos([]))).toEqual(['cart.js:2 gone']);
  expect(repository.since()).toMatchObject(SILENT);
});

test('an old finding excuses neither its copy, nor the same slip in another class', () => {
  const other = (name) => `export class Till { extras = []; size() { return [this.${name}]; } }\n`;
  const repository = repositoryOf({
    'order.js': faulty(),
    'two.js': faulty('Bag').replace('length', 'size') + other('extras'),
  });
  repository.write('copy.js', faulty());
  repository.write('two.js', faulty('Bag').replace('extars', 'extras') + other('extars'));
  expect(placesIn(repository.since())).toEqual(['copy.js:3 extars', 'two.js:5 extars']);
});

test('an old finding stays silent when its uses are split, or its file is moved and retyped', () => {
  const use = (name) => `export const ${name} = (jobs) => jobs.lenght + ${name}.size;\n`;
  const repository = repositoryOf({ 'a.js': use('one') + use('other'), 'order.js': faulty() });
  repository.write('a.js', use('one'));
  repository.write('b.js', use('other'));
  repository.remove('order.js');
  repository.write('basket.ts', faulty('Basket').replace('count()', 'count(): number'));
  expect(repository.since()).toMatchObject({
    ...SILENT,
    stderr: expect.stringContaining('3 older findings'),
  });
});

test('an old finding excuses neither another unknown object, nor another class of the same name', () => {
  const page = (name, more) => `export class Page { items = []; m() { return [this.${name}, ${more}]; } }\n`;
  const size = 'export const size = (jobs) => jobs.lenght;\n';
  const repository = repositoryOf({ 'a.js': page('itmes', 1), 'b.js': page('items', 2), 'c.js': size });
  repository.write('a.js', page('items', 1));
  repository.write('b.js', page('itmes', 2));
  repository.write('c.js', `export const count = (rows) => rows.lenght;\n${size}`);
  expect(placesIn(repository.since())).toEqual(['b.js:1 itmes', 'c.js:1 lenght']);
});

test('a file that failed before does not fail the change, and one that the change breaks does', () => {
  const repository = repositoryOf({
    'old.js': 'class {',
    'new.js': 'export const size = { total: 1 };',
    'use.js': 'size.total;',
  });
  expect(repository.since()).toMatchObject({
    ...SILENT,
    stderr: expect.stringContaining('Not read: 1 already failing file.'),
  });
  repository.move('old.js', 'moved.js');
  expect(repository.since().status).toBe(0);
  repository.write('new.js', 'class {');
  expect(repository.since()).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/^new.js:1:7: error/),
  });
});

test('only the changed files are summarised twice', () => {
  const repository = repositoryOf({
    'order.js': faulty(),
    'a.js': 'export class A { size = 1; }',
    'b.js': 'export class B {}',
  });
  repository.edit('a.js', 'size', 'count');
  repository.write(
    'spy.cjs',
    `const own = require(${JSON.stringify(require.resolve('../../dist/cjs/project/summary/summarise.js'))});
    const { summarise } = own;
    own.summarise = (path, ...rest) => (console.log(require('path').basename(path)), summarise(path, ...rest));`,
  );
  const { stdout } = repository.typos(['--since', 'main'], {
    env: { IVAR_CACHE: '0', NODE_OPTIONS: '-r ./spy.cjs' },
  });
  expect(stdout.trim().split('\n').sort()).toEqual(['a.js', 'a.js', 'b.js', 'order.js', 'spy.cjs']);
});

describe('a definition that the change removed', () => {
  const BASE =
    "import { Model } from 'orm';\nexport class Base extends Model {\n  reset() {\n    this.total = 0;\n  }\n  tally() {}\n}\n";
  const CART =
    "import { Base } from './base.js';\nexport class Cart extends Base {\n  show() { return [this.total, this.tally()]; }\n}\n";
  const shopWith = (files) => repositoryOf({ 'src/base.js': BASE, 'src/cart.js': CART, ...files });

  test('is reported in an open family and on unknown receivers, with its new spelling', () => {
    const repository = shopWith({
      'src/use.js': 'export const run = (any, base, event) => [any.tally(), base.total, event.total];',
    });
    repository.edit('src/base.js', 'total', 'sum');
    repository.edit('src/base.js', '  tally() {}\n', '');
    expect(repository.typos([])).toMatchObject(SILENT);
    expect(repository.since().stdout.split('\n')).toEqual([
      'src/cart.js:3:25: warning: this.total is no longer defined. This change renamed it to this.sum (src/base.js:4). [removed-name]',
      'src/cart.js:3:37: warning: this.tally is no longer defined. This change removed it from src/base.js. [removed-name]',
      'src/use.js:1:47: warning: .tally is no longer defined. This change removed it from src/base.js. [removed-name]',
      'src/use.js:1:61: warning: .total is no longer defined. This change renamed it to .sum (src/base.js:4). [removed-name]',
      '',
    ]);
    expect(repository.since('--disable', 'removed-name')).toMatchObject(SILENT);
  });

  test('is not hidden by a test, or by a string that was there before', () => {
    const repository = repositoryOf({
      'mailer.js': "export class Mailer { sendMail() {} }\nexport const Status = { PENDING: 'PENDING' };",
      'use.js':
        "import { Status } from './mailer.js';\nexport const run = (any) => any.sendMail(Status.PENDING);",
      'mailer.test.js': "describe('sendMail', () => ({ sendMail() {} }));",
    });
    repository.write(
      'mailer.js',
      "export class Mailer { post() {} }\nexport const Status = { WAITING: 'PENDING' };",
    );
    expect(repository.since().stdout.match(/renamed it to .\w+/g)).toEqual([
      'renamed it to .post',
      'renamed it to .WAITING',
    ]);
  });

  test("is reported for a TypeScript enum's member", () => {
    const repository = repositoryOf({
      'status.ts': "export enum Status { Pending = 'Pending' }",
      'use.js': "import { Status } from './status';\nexport const first = Status.Pending;",
    });
    repository.edit('status.ts', 'Pending =', 'Waiting =');
    expect(repository.since().stdout).toContain('This change renamed it to .Waiting (status.ts:1)');
  });

  test('is not said to be renamed where something unlike it has its place', () => {
    const repository = shopWith();
    repository.edit('src/base.js', 'tally() {}', 'erase(why) { throw why; }');
    expect(repository.since().stdout).toContain('This change removed it from');
  });

  test('is reported when its file is deleted', () => {
    const repository = repositoryOf({
      'clock.js': 'export class Clock { rewindAll() {} }',
      'use.js': 'export const run = (any) => any.rewindAll();',
    });
    repository.remove('clock.js');
    expect(repository.since().stdout).toContain(
      '.rewindAll is no longer defined. This change removed it from clock.js.',
    );
  });

  test('is named as the cause where a closed class lacks a name that others have', () => {
    const repository = repositoryOf({
      'base.js': 'export class Base { total = 0; }',
      'cart.js':
        "import { Base } from './base.js';\nexport class Cart extends Base { m() { return [this.total, new Base().total]; } }",
      'other.js': 'export class Other { total = 1; }',
    });
    repository.edit('base.js', 'total', 'sum');
    expect(repository.since().stdout).toMatch(/^cart.js:2:.* renamed it to this.sum \(base.js:1\)/);
  });

  test('is not said to be renamed where another member was only added', () => {
    const repository = shopWith();
    repository.write(
      'src/base.js',
      BASE.replace('  tally() {}\n', '').replace('  reset', '  print() {}\n  reset'),
    );
    expect(repository.since().stdout).toContain('This change removed it from');
  });

  test.each([
    [
      'it only moved',
      {},
      (r) => (
        r.edit('src/base.js', 'tally() {}', ''),
        r.edit('src/cart.js', '  show', '  tally() {}\n  show')
      ),
    ],
    [
      'its uses went with it',
      {},
      (r) => (r.edit('src/base.js', 'tally', 'add'), r.edit('src/cart.js', 'tally', 'add')),
    ],
    [
      'something else defines it',
      { 'src/mix.js': 'export const mix = (any) => { any.tally = () => {}; };' },
      (r) => r.edit('src/base.js', 'tally() {}', ''),
    ],
    [
      'it overrode what it called',
      { 'src/base.js': BASE.replace('tally() {}', 'tally() { super.tally(); }') },
      (r) => r.edit('src/base.js', 'tally() { super.tally(); }', ''),
    ],
    [
      "the parent's package has it",
      { '.gitignore': 'node_modules', 'node_modules/orm/index.js': 'exports.Model = class { tally() {} };' },
      (r) => r.edit('src/base.js', 'tally() {}', ''),
    ],
    [
      'plain data elsewhere had it',
      {
        'src/data.js': 'export const blank = { avatar_url: 1 };',
        'src/api.js': 'export const read = (user) => user.avatar_url;',
      },
      (r) => r.write('src/data.js', ''),
    ],
    [
      'a list of names now gives it',
      {},
      (r) => r.edit('src/base.js', 'tally() {}', "static { delegate(this, ['tally']); }"),
    ],
    [
      'a package has taken its place',
      {
        '.gitignore': 'node_modules',
        'node_modules/clock/index.js': 'exports.Clock = class { rewindAll() {} };',
        'src/clock.js': 'export class Clock { rewindAll() {} }',
        'src/api.js': 'export const run = (any) => any.rewindAll();',
      },
      (r) => r.write('src/clock.js', "export { Clock } from 'clock';"),
    ],
    [
      'only a test had it',
      {
        'test/row.js': 'export const row = () => ({ user_key: 1 });',
        'src/api.js': 'export const read = (row) => row.user_key;',
      },
      (r) => r.remove('test/row.js'),
    ],
    [
      'it was the default of an option that is tested for',
      { 'src/api.js': 'export const run = (given) => ({ retryLimit: 1, ...given }).retryLimit ?? 2;' },
      (r) => r.edit('src/api.js', 'retryLimit: 1, ', ''),
    ],
    [
      'every list has one too',
      {
        'src/list.js': 'export class List { flat() {} }',
        'src/api.js': 'export const run = (list) => list.flat();',
      },
      (r) => r.edit('src/list.js', 'flat() {}', ''),
    ],
    [
      'the line is ignored',
      { 'src/cart.js': CART.replace('  show', '  // ivar-ignore\n  show') },
      (r) => r.edit('src/base.js', 'total', 'sum'),
    ],
  ])('is not reported where %s', (_, files, change) => {
    const repository = shopWith(files);
    change(repository);
    expect(repository.since()).toMatchObject({
      ...SILENT,
      stderr: expect.stringMatching(/^\d source files? changed/m),
    });
  });
});
