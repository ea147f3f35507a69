// Ordinary edits to migrated classes. Each changes what its program makes, and has to be reported.
const { lintFile } = require('../../lint/lint.ts');
const { Projects } = require('../../project/projects.ts');
const { build, ENVS, run } = require('../support/program.js');
const { scratch } = require('../support/scratch.js');

const HEAD =
  "import { ivar } from 'ivar-codemod'; const use = () => {}; const [pool, clock, size] = ['P', 'C', 3];\n";
const fileOf = (code) => (/: string/.test(code) ? 'main.ts' : 'main.js');

function linted(code) {
  const file = fileOf(code);
  const folder = scratch({ 'package.json': '{}', [file]: HEAD + code });
  const index = new Projects(folder.cwd).indexAround(folder.path(file));
  return lintFile(folder.path(file), file, index).findings.map((finding) => finding.code);
}

let builds = 0;

function warned(code, env) {
  const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
  try {
    build(HEAD + code, { env, file: `${++builds}/${fileOf(code)}` });
    return warn.mock.calls.map(([text]) => /\[([a-z-]+)\]$/.exec(text)[1]);
  } finally {
    warn.mockRestore();
  }
}

function madeBy(code) {
  try {
    return run(HEAD + code, { env: 'production', file: fileOf(code), models: true }).logged.map((one) => ({
      ...one,
    }));
  } catch (error) {
    return error.message;
  }
}

const of = (body, call = "'P', 'C'") => `class A { ${body} } log(new A(${call}));`;
const POOL = 'pool = ivar.arg();';
const CLOCK = 'clock = ivar.arg();';
const LABEL = 'label = `${this.pool}`;';
const KWARGS = 'pool = ivar.kwarg(); clock = ivar.kwarg();';
const swap = (one, other) => [`${one} ${other}`, `${other} ${one}`];
const FIELDS = swap(POOL, CLOCK);

// Each has the program, the text to replace with its replacement, and the rule.
const SHOWN_BY_THE_FILE = {
  'renaming a parameter': [
    of(`${POOL} ${CLOCK} constructor(pool, clock) {}`),
    ['(pool,', '(db,'],
    'unmatched-ivar',
  ],
  'renaming the last parameter': [
    of(`${POOL} ${CLOCK} constructor(pool, clock) {}`),
    ['clock)', 'time)'],
    'unmatched-ivar',
  ],
  'renaming a parameter that is used': [
    of(`${POOL} ${CLOCK} constructor(pool, clock) { use(pool); }`),
    ['(pool, clock) { use(pool)', '(db, clock) { use(db)'],
    'unmatched-ivar',
  ],
  'renaming a field': [
    of(`${POOL} ${CLOCK} constructor(pool, clock) {}`),
    ['pool =', 'db ='],
    'unmatched-ivar',
  ],
  'giving a field an underscore': [
    of(`${POOL} constructor(pool) { use(pool); }`),
    ['pool =', '_pool ='],
    'unmatched-ivar',
  ],
  'changing a from': [
    of("_pool = ivar.arg({ from: 'pool' }); constructor(pool) {}"),
    ["'pool'", "'db'"],
    'unmatched-ivar',
  ],
  'deleting an unused parameter': [
    of(`${POOL} ${CLOCK} constructor(pool, clock) {}`),
    ['(pool, ', '('],
    'unmatched-ivar',
  ],
  'renaming a parameter behind an overload': [
    of(`${POOL} constructor(pool: string); constructor(_pool: string) {}`),
    ['_pool', '_db'],
    'unmatched-ivar',
  ],
  'renaming a kwarg beside its pattern': [
    of(`${KWARGS} constructor({ pool, clock }) {}`, '{ pool, clock }'),
    ['pool =', 'db ='],
    'unmatched-ivar',
  ],
  'moving a field above the ivar that it reads': [of(`${POOL} ${LABEL}`), swap(POOL, LABEL), 'early-read'],
  'moving a default above the ivar that it reads': [
    of(`${POOL} spare = ivar.kwarg({ value: this.pool });`, "'P'"),
    swap(POOL, 'spare = ivar.kwarg({ value: this.pool });'),
    'early-read',
  ],
  'moving a factory above the ivar that it reads': [
    of(`${POOL} spare = ivar({ factory: () => this.pool });`),
    swap(POOL, 'spare = ivar({ factory: () => this.pool });'),
    'early-read',
  ],
  'moving a fallback above the field that it reads': [
    of('base = 1; limit = ivar.arg() ?? this.base;', ''),
    swap('base = 1;', 'limit = ivar.arg() ?? this.base;'),
    'early-read',
  ],
  'moving a field above the ivar that its method reads': [
    of(`${POOL} label = this.describe(); describe() { return this.name; } get name() { return this.pool; }`),
    swap(POOL, 'label = this.describe();'),
    'early-read',
  ],
  'moving a field above a private ivar with a reader': [
    of(`#pool = ivar.arg({ reader: true }); ${LABEL}`),
    swap('#pool = ivar.arg({ reader: true });', LABEL),
    'early-read',
  ],
  'sorting the fields of a subclass': [
    `class Base { id = 1; m() { return this.id; } } ${of(`${POOL} ${LABEL}`).replace('A', 'A extends Base')}`,
    swap(POOL, LABEL),
    'early-read',
  ],
};

const SHOWN_BY_CALLS = {
  'sorting positional ivars': [of(`${POOL} ${CLOCK}`, 'pool, clock'), FIELDS, 'misordered-arguments'],
  'sorting them beside a constructor without parameters': [
    of(`${POOL} ${CLOCK} constructor() { use(); }`, 'pool, clock'),
    FIELDS,
    'misordered-arguments',
  ],
  'sorting them under a call of super': [
    `class Base { ${POOL} ${CLOCK} } class A extends Base { constructor(pool, clock) { super(pool, clock); } } log(new A(1, 2));`,
    FIELDS,
    'misordered-arguments',
  ],
  'deleting a hollow constructor': [
    of(`${CLOCK} ${POOL} constructor(pool, clock) {}`, 'pool, clock'),
    ['constructor(pool, clock) {}', ''],
    'misordered-arguments',
  ],
  'deleting the numbers': [
    of('clock = ivar.arg(1); pool = ivar.arg(0);', 'pool, clock'),
    [/arg\(\d\)/g, 'arg()'],
    'misordered-arguments',
  ],
  'adding an ivar at the top': [
    of(`${POOL} ${CLOCK}`, 'pool, clock'),
    [POOL, `id = ivar.arg(); ${POOL}`],
    'misordered-arguments',
  ],
  'adding an ivar to the parent': [
    `class Base { id = ivar.arg(); } class A extends Base { ${POOL} ${CLOCK} } log(new A(1, pool, clock));`,
    ['id = ivar.arg();', 'id = ivar.arg(); kind = ivar.arg();'],
    'misordered-arguments',
  ],
  'deleting an ivar that nothing reads': [
    of(`${POOL} ${CLOCK}`, 'pool, clock'),
    [POOL, ''],
    'misordered-arguments',
  ],
  'giving a class a constructor with a parameter': [
    of(`${POOL} ${CLOCK}`, 'pool, clock'),
    [CLOCK, `${CLOCK} constructor(logger) { use(logger); }`],
    'misordered-arguments',
  ],
  'deleting an unused parameter before one that is used': [
    of(`${POOL} constructor(pool, size) { use(size); }`, 'pool, size'),
    ['r(pool, ', 'r('],
    'misordered-arguments',
  ],
  'renaming a parameter before one that is used': [
    of(`${POOL} constructor(pool, size) { use(size); }`),
    ['(pool, ', '(db, '],
    'unmatched-ivar',
  ],
  'renaming the only kwarg beside its pattern': [
    of('pool = ivar.kwarg(); constructor({ pool, size }) { use(size); }', '{ pool, size }'),
    ['pool =', 'db ='],
    'unmatched-ivar',
  ],
  'adding a positional ivar before the options': [
    of(KWARGS, '{ pool, clock }'),
    [KWARGS, `id = ivar.arg(); ${KWARGS}`],
    'misordered-arguments',
  ],
  'deleting an unused options pattern': [
    of(`${KWARGS} constructor(size, { pool, clock }) { use(size); }`, '3, { pool, clock }'),
    ['(size, { pool, clock })', '(size)'],
    'misordered-arguments',
  ],
  'renaming a kwarg beside a constructor without parameters': [
    of(`${KWARGS} constructor() { use(); }`, '{ pool, clock }'),
    ['pool =', 'db ='],
    'unknown-option',
  ],
};

describe.each([
  ['the build and the lint report', SHOWN_BY_THE_FILE, true],
  ['the lint reports', SHOWN_BY_CALLS, false],
])('%s', (_, edits, buildWarns) => {
  test.each(Object.entries(edits))('%s', (_, [before, edit, code]) => {
    const after = before.replace(...edit);
    expect(madeBy(after)).not.toEqual(madeBy(before));
    expect([linted(before), linted(after)]).toEqual([[], [code]]);
    for (const env of ENVS)
      expect([warned(before, env), warned(after, env)]).toEqual([[], buildWarns ? [code] : []]);
  });
});

test.each(
  Object.entries({
    'an ivar that follows the list': of(`${POOL} constructor(size) { use(size); }`, '3, pool'),
    'a new ivar below those of the list': of(`${POOL} ${CLOCK} constructor(pool) {}`),
    'a parameter that holds a place': of(`${POOL} constructor(_event) {}`),
    'a parameter that is read through arguments': of(`${POOL} constructor(size) { use(arguments); }`),
    'a parameter property': of(`${POOL} constructor(private name: string) {}`),
    'a key that is left out of a rest': of(
      'pool = ivar.kwarg(); constructor({ size, ...rest }) { use(rest); }',
      '{ size }',
    ),
    'a trailing parameter that the first release dropped': of(
      `${CLOCK} ${POOL} constructor(pool) { use(pool); }`,
    ),
    'the same, behind a parameter that never had a use': of(
      `${POOL} constructor(old, size) { use(size); }`,
      '1, 2, 3',
    ),
    'the same, behind one with a default': of(`${POOL} constructor(old = 1) {}`),
    'the same, behind an overload': of(
      `${CLOCK} ${POOL} constructor(pool: string, clock: string); constructor(_pool: string) {}`,
    ),
    'a key that the first release dropped': of(
      'pool = ivar.kwarg(); constructor({ size }) {}',
      '{ pool, size }',
    ),
    'a read in a function that runs later': of(`get = () => this.pool; ${POOL}`),
    'a read in a lazy default': of(`spare = ivar({ value: this.pool, lazy: true }); ${POOL}`),
    'a read that a method tests': of(
      `label = this.describe(); ${POOL} describe() { return this.pool ?? 'none'; }`,
    ),
    'a read that follows an early return': of(
      `label = this.m(); ${POOL} m() { if (size) return; use(this.pool); }`,
    ),
    'a read of what a method has assigned': of(
      `ok = this.m(); ${LABEL} ${POOL} m() { if (size) this.pool = 1; }`,
    ),
    'a read of a method that a field replaces': of('first = this.m; m = ivar.arg(); m() {}'),
    'a read of an ivar that is only declared': of(`${LABEL} pool = ivar();`),
    "a read of the parent's value": `class Base { pool = 1; } class A extends Base { ${LABEL} ${POOL} }`,
    'a read of what a parent may copy': `class Base { constructor(o) { Object.assign(this, o); } } class A extends Base { ${LABEL} ${POOL} }`,
    "a read of what a package's class may set": `import Base from 'kit'; class A extends Base { ${LABEL} ${POOL} }`,
    'a class that reverses itself': of(`${POOL} ${CLOCK} flip() { return new A(this.clock, this.pool); }`),
    'a swap beside a call in order': `${of(`${POOL} ${CLOCK}`, 'pool, clock')} new A(clock, pool);`,
    'a swap of single letters': `const [x, y] = [1, 2]; ${of('x = ivar.arg(); y = ivar.arg();', 'y, x')}`,
    "one name in another's place": of(`${POOL} ${CLOCK}`, 'clock, size'),
    'an object with other keys than the kwargs': of(`data = ivar.arg(); ${KWARGS}`, '{ pool, size }'),
    'an object before the options': of(`data = ivar.arg(); ${KWARGS}`, '{ pool }, { pool }'),
    'a swap under a whole list': of(`${POOL} ${CLOCK} constructor(pool, clock) {}`, 'clock, pool'),
    'numbered ivars in any order': of('clock = ivar.arg(1); pool = ivar.arg(0);', 'pool, clock'),
    'a comment above the line': of(`\n// ivar-ignore\n${POOL}\nconstructor(db) {}`),
    'a comment above the class': `// ivar-ignore\n${of(`\n${LABEL} ${POOL} constructor(db) {}`)}`,
    'a comment above the call': `class A { ${POOL} ${CLOCK} }\n// ivar-ignore\nnew A(clock, pool);`,
  }),
)('nothing reports %s', (_, code) => {
  expect([linted(code), warned(code)]).toEqual([[], []]);
});
