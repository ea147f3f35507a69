const js = require('@eslint/js');
const ivar = require('ivar-codemod/eslint');
const typescript = require('typescript-eslint');
const { scratch } = require('../support/scratch.js');

const IMPORT = "import { ivar } from 'ivar-codemod';\n";
const CHILD =
  "import { Base } from './base.js';\nexport class Child extends Base { m() { return this.itmes; } }\n";

describe.each(['eslint', 'eslint-9'])('under %s', (name) => {
  const { Linter } = require(name);
  const linterIn =
    (folder) =>
    (text, file = 'a.js') => {
      const configs = [
        js.configs.recommended,
        ...typescript.configs.recommended.map((one) => ({ ...one, files: ['**/*.ts'] })),
      ];
      return new Linter({ cwd: folder.cwd }).verify(
        text,
        [...configs, ivar.configs.recommended],
        folder.path(file),
      );
    };

  test('the unsaved text is judged, with the name as a suggestion and no fix', () => {
    const lint = linterIn(
      scratch({ 'package.json': '{}', 'base.js': 'export class Base { items = []; }', 'a.js': '' }),
    );
    const [problem, more] = lint(CHILD);
    expect([problem.fix, more]).toEqual([undefined, undefined]);
    expect(problem).toMatchObject({
      ruleId: 'ivar/no-unknown-ivar',
      line: 2,
      column: 53,
      endColumn: 58,
      suggestions: [{ fix: { text: 'items' } }],
    });
    expect(CHILD.slice(...problem.suggestions[0].fix.range)).toBe('itmes');
  });

  test('a changed parent or subclass is noticed', () => {
    const folder = scratch({
      'package.json': '{}',
      'base.js': 'export class Base { items = []; }',
      'a.js': CHILD,
      'b.js': CHILD,
    });
    const lint = linterIn(folder);
    expect(lint(CHILD)).toHaveLength(1);
    folder.write('base.js', 'export class Base { itmes = [1]; }');
    expect(lint(CHILD, 'b.js')).toEqual([]);
    folder.write('base.js', 'export class Base {}');
    expect(lint(CHILD)).toHaveLength(1);
    folder.write('new.js', "import { Child } from './a.js';\nclass Below extends Child { itmes; }");
    expect(lint(CHILD)).toEqual([]);
  });

  test('a change to an unrelated file is noticed, and an unsaved text counts for no other file', () => {
    const folder = scratch({
      'package.json': '{}',
      'base.js': 'export class Base {}',
      'a.js': CHILD,
      'fill.js': '',
    });
    const lint = linterIn(folder);
    lint('export class Filler { fill(list) { list.itmes = this.items; } }', 'fill.js');
    expect(lint(CHILD)).toHaveLength(1);
    folder.write('fill.js', 'export const fill = (list) => (list.itmes = []);');
    expect(lint(CHILD)).toEqual([]);
  });

  test('an import that an unsaved text lacks still counts for the other files', () => {
    const parent = 'export class Base { m() { return this.own; } }';
    const child = "import { Base } from './base.js';\nexport class Child extends Base { own = 1; }";
    const lint = linterIn(scratch({ 'package.json': '{}', 'base.js': parent, 'a.js': child }));
    expect(lint('export class Other { m() { return this.gone; } }')).toHaveLength(1);
    expect(lint(parent, 'base.js')).toEqual([]);
  });

  test.each([
    ['a.js', 'constructor(x, { y, unused }) {}'],
    ['a.ts', 'constructor(x: number, { y, unused }: { y: 1; unused: 2 }) {}'],
  ])('in %s, what feeds an ivar is in use', (file, constructor) => {
    const problems = linterIn(scratch())(
      `${IMPORT}export class A { x = ivar.arg(); y = ivar.kwarg() ?? 1; ${constructor} }`,
      file,
    );
    expect(problems.map(({ message }) => message)).toEqual(["'unused' is defined but never used."]);
  });

  test('each code is a rule of its own', () => {
    const code =
      'class Tank { fill() {} }\nexport const f = (jobs) => new Tank().fil(jobs.lenght, jobs.length);';
    expect(linterIn(scratch({ 'package.json': '{}' }))(code)).toMatchObject([
      { ruleId: 'ivar/no-unknown-member', suggestions: [{ fix: { text: 'fill' } }] },
      { ruleId: 'ivar/no-misspelled-name', suggestions: [{ fix: { text: 'length' } }] },
    ]);
  });

  test('what an edit has broken is reported, also in a call of another file', () => {
    const range = `${IMPORT}export class Range { to = ivar.arg(); from = ivar.arg(); }`;
    const code = `${IMPORT}import { Range } from './range.js';
      export class A { label = this.pool;
        pool = ivar.arg(); constructor(db) {} }
      export const make = (from, to) => new Range(from, to);`;
    expect(linterIn(scratch({ 'package.json': '{}', 'range.js': range }))(code)).toMatchObject([
      { ruleId: 'ivar/no-early-read', line: 3, column: 37, endColumn: 41 },
      { ruleId: 'ivar/no-unmatched-ivar', line: 4, column: 9, endColumn: 13 },
      { ruleId: 'no-unused-vars' },
      { ruleId: 'ivar/no-misordered-arguments', line: 5, column: 51, endColumn: 55 },
    ]);
  });

  test.each(['a.js', 'a.ts'])('in %s, numbered ivars pass, and a wrong number is a misused macro', (file) => {
    const lint = (fields) => linterIn(scratch())(`${IMPORT}export class A { ${fields} }`, file);
    expect(lint('b = ivar.arg(1, { value: 2 }); a = ivar.arg(0) ?? 1; sum = this.a + this.b;')).toEqual([]);
    expect(lint('b = ivar.arg(2); a = ivar.arg(0);')).toMatchObject([
      {
        ruleId: 'ivar/valid-macros',
        column: 31,
        endColumn: 32,
        message: expect.stringContaining('IVAR_BAD_POSITION'),
      },
    ]);
  });

  test('a misused macro is reported', () => {
    expect(linterIn(scratch())(`${IMPORT}export class A { static x = ivar.arg(); }`)).toMatchObject([
      { ruleId: 'ivar/valid-macros', line: 2, message: expect.stringContaining('IVAR_STATIC_FIELD') },
    ]);
  });
});
