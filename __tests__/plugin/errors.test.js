const { ERROR_CODES } = require('../../core/errors.ts');
const { build } = require('../support/program.js');

const MISUSE = [
  ['IVAR_UNKNOWN_MACRO', 'class A { x = ivar.kwargs(); }', 'Did you mean `kwarg`?'],
  ['IVAR_MISPLACED', 'const x = ivar();', 'the value of a class field'],
  ['IVAR_MISPLACED', 'class A { x = () => ivar.arg(); }', 'not in a function'],
  ['IVAR_MISPLACED', 'class A { x = ivar.arg() + ivar.arg(); }', 'One `ivar.arg`'],
  ['IVAR_MISPLACED', 'class A { x = [ivar({ value: 1 })]; }', 'the value of a class field'],
  ['IVAR_BAD_OPTION', "class A { x = ivar.arg({ cast: 'integer' }) || 1; }", "the field's whole value"],
  ['IVAR_MISPLACED', 'class A { x = ivar.arg; }', 'x = ivar.arg();'],
  ['IVAR_MISPLACED', 'class A { constructor() { this.x = ivar.arg(); } }', 'Move it there'],
  ['IVAR_MISPLACED', 'class A { x = ivar.checked(); }', 'static { ivar.checked'],
  ['IVAR_BAD_POSITION', 'class A { x = ivar.kwarg(0); }', 'Remove the number'],
  ['IVAR_BAD_POSITION', 'class A { x = ivar.arg(-1); }', 'a whole number'],
  ['IVAR_BAD_POSITION', 'class A { x = ivar.arg(0.5); }', 'a whole number'],
  ['IVAR_BAD_POSITION', 'class A { x = ivar.arg(0); y = ivar.arg(); }', '`y` has none'],
  ['IVAR_BAD_POSITION', 'class A { x = ivar.arg(0); y = ivar.arg(2); }', 'No ivar has the position 1'],
  ['IVAR_BAD_POSITION', 'class A extends B { x = ivar.arg(1); }', "an ancestor's do not count"],
  ['IVAR_BAD_POSITION', 'class A { x = ivar.arg(0); y = ivar.arg(0); }', "`from: 'x'`"],
  ['IVAR_BAD_POSITION', "class A { x = ivar.arg(0); y = ivar.arg(1, { from: 'x' }); }", 'Keep one'],
  ['IVAR_BAD_POSITION', 'class A { x = ivar.arg(0); constructor(x) {} }', 'Remove the numbers, or the list'],
  ['IVAR_STATIC_FIELD', 'class A { static x = ivar(); }', 'Remove `static`'],
  ['IVAR_COMPUTED_FIELD', 'class A { [key] = ivar(); }', 'Write it out'],
  ['IVAR_BAD_NAME', 'class A { static { ivar(name); } }', 'string literals'],
  ['IVAR_BAD_NAME', 'class A { static { ivar(); } }', 'string literals'],
  ['IVAR_DUPLICATE', 'class A { x = ivar(); x = ivar.arg(); }', 'Remove one'],
  ['IVAR_DUPLICATE', "class A { x = 1; static { ivar('x'); } }", 'Remove one'],
  ['IVAR_DUPLICATE', 'class A { #x = ivar({ reader: true }); get x() {} }', 'Remove one of them'],
  [
    'IVAR_DUPLICATE',
    "class A { x = ivar.arg({ value: 1 }); y = ivar.arg({ from: 'x', value: 2 }); }",
    'Keep one',
  ],
  ['IVAR_OPTIONS_NOT_LITERAL', 'class A { x = ivar(options); }', 'object literal'],
  ['IVAR_OPTIONS_NOT_LITERAL', 'class A { x = ivar({ ...options }); }', 'object literal'],
  ['IVAR_UNKNOWN_OPTION', 'class A { x = ivar({ valeu: 1 }); }', 'Did you mean `value`?'],
  [
    'IVAR_UNKNOWN_OPTION',
    "class A { static { ivar.checked({ polcy: 'raise' }); } }",
    'Did you mean `policy`?',
  ],
  ['IVAR_BAD_OPTION', "class A { x = ivar({ init: 'named' }); }", "'keyword'"],
  ['IVAR_BAD_OPTION', "class A { x = ivar.arg({ init: 'kwarg' }); }", 'Remove it'],
  ['IVAR_BAD_OPTION', 'class A { x = ivar({ value: 1, factory: f }); }', 'Keep one'],
  ['IVAR_BAD_OPTION', 'class A { x = ivar({ factory: [] }); }', 'use `value`'],
  ['IVAR_BAD_OPTION', "class A { x = ivar({ from: 'y' }); }", '`ivar.arg`'],
  ['IVAR_PUBLIC_ACCESSOR', 'class A { bread = ivar({ reader: true }); }', '`#bread`'],
  [
    'IVAR_UNLISTED_POSITIONAL',
    'class A { x = ivar.arg(); k = ivar.kwarg(); constructor(options) {} }',
    'List `x`',
  ],
  ['IVAR_UNLISTED_POSITIONAL', 'class A { x = ivar.arg(); constructor(...rest) {} }', 'List `x`'],
  ['IVAR_NO_OPTIONS_PARAMETER', 'class A { k = ivar.kwarg(); constructor(...rest) {} }', 'options parameter'],
  ['IVAR_FIELD_CANNOT_WAIT', 'class A { x = ivar.arg(); @watched y = this.x; }', 'move it above'],
  [
    'IVAR_CAPTURED_NAME',
    'class A { x = ivar({ value: y }); constructor(private y: number) {} }',
    'Rename one',
  ],
];

test.each(MISUSE)('%s: %s', (code, source, remedy) => {
  const attempt = () =>
    build(`import { ivar } from 'ivar-codemod';\n${source}`, {
      file: 'a.ts',
      parserOpts: { plugins: ['decorators'] },
    });
  expect(attempt).toThrow(`[${code}]`);
  expect(attempt).toThrow(remedy);
  expect(attempt).toThrow(/a\.ts[^]*\n> 2 \| .*\n +\| +\^/);
});

test.each([
  [{ polcy: 'warn' }, 'Did you mean `policy`?'],
  [{ policy: 'rase' }, 'Did you mean `"raise"`?'],
  [{ policy: () => {} }, 'setPolicy'],
  [{ check: true }, '"all", "marked", false'],
  [{ strict: 'yes' }, 'true, false'],
  [{ include: 3 }, 'a glob'],
])('the plugin refuses %j', (options, remedy) => {
  expect(() => build('', { options })).toThrow(remedy);
  expect(() => build('', { options })).toThrow('[IVAR_PLUGIN_OPTION]');
});

test('every code is tried', () => {
  expect(new Set([...MISUSE.map(([code]) => code), 'IVAR_PLUGIN_OPTION'])).toEqual(new Set(ERROR_CODES));
});
