const fs = require('node:fs');
const { join } = require('node:path');
const { gzipSync } = require('node:zlib');
const babel = require('@babel/core');
const { bundlers } = require('./support/bundlers.js');
const { buildText, copyOf, ROOT } = require('./support/corpus.js');
const { bestInterleaved, figure, nanoseconds } = require('./support/measure.js');

const BY_HAND =
  'class Order { constructor({ id, size, extras = null }) { this.id = id; this.size = size; this.extras = extras; } }';
const ASSIGN = 'class Order { constructor(options) { Object.assign(this, options); } }';
const DECORATED = `let given;
  const kwarg = (_, { name }) => (initial) => (given[name] === undefined ? initial : given[name]);
  class Base { constructor(options) { given = options; } }
  class Order extends Base { @kwarg id; @kwarg size; @kwarg extras = null; }`;

const built = (code) =>
  buildText(`const { ivar } = require('ivar-codemod'); ${code}`, 'a.cjs', ROOT, 'production');

function compareNew(label, byHand, code, expression, atMost, type = 'commonjs') {
  // Of many short rounds, some are undisturbed even on a busy machine.
  const measure = (text) => () => nanoseconds(text, expression, 20_000, { type, rounds: 200 });
  const { hand, ours } = bestInterleaved(5, { hand: measure(byHand), ours: measure(code) });
  figure(`${label} (${hand.toFixed(1)} ns by hand)`, ours / hand, '×', { atMost });
}

function costOfFieldsAndParents() {
  compareNew(
    'new with plain fields after the ivars',
    'class Cart { constructor(owner, tip) { this.owner = owner; this.tip = tip || 0; this.items = []; this.total = 0; } }',
    built('class Cart { owner = ivar.arg(); tip = ivar.arg() || 0; items = []; total = 0; }'),
    'new Cart(i, 1)',
    1.05,
  );
  const parents = {
    now: built(
      'class Shape { color = ivar.arg(); filled = ivar.kwarg({ value: false }); tags = ivar.kwarg({ value: [] }); }',
    ),
    'by the last release': fs
      .readFileSync(join(ROOT, '__tests__/fixtures/released/1/production/shapes.js'), 'utf8')
      .replaceAll('export ', ''),
  };
  const byHand =
    'class Square extends Shape { constructor(color, side, options) { super(color, options); this.side = side; } }';
  for (const [when, parent] of Object.entries(parents)) {
    for (const call of ['new Square(i, 2)', 'new Square(i, 2, { filled: true })']) {
      const code = parent + built('class Square extends Shape { side = ivar.arg(); }');
      compareNew(
        `${call}, with its parent in another file, compiled ${when}`,
        parent + byHand,
        code,
        call,
        1.5,
      );
    }
  }
}

const numbered = (prefix, count) => Array.from({ length: count }, (_, at) => `${prefix}${at}`);

/**
 * A compiled `base` that takes `inherited` arguments, and a chain of subclasses of it, by `hand` and as `source`.
 * `levels` has the count of each subclass's own arguments. `call` writes a `new` of the last, which is called `name`.
 */
function family({ inherited, levels = [1], marked = true, kwargs = false, fields = false }, name = 'Leaf') {
  const assigned = (names) => names.map((one) => `this.${one} = ${one};`).join(' ');
  const declared = (names) => names.map((one) => `${one} = ivar.arg();`).join(' ');
  let parent = `${name}Base`;
  let passed = numbered('p', inherited);
  const base = marked
    ? built(`class ${parent} { ${declared(passed)} ${kwargs ? 'mode = ivar.kwarg();' : ''} }`)
    : `class ${parent} { constructor(${passed}) { ${assigned(passed)} } }`;
  const code = { hand: base, ours: '' };
  levels.forEach((count, level) => {
    const own = numbered(`own${level}_`, count);
    const child = level === levels.length - 1 ? name : `${name}${level}`;
    const options = kwargs ? ['options'] : [];
    const [size, tag, items] = [`size${level}`, `tag${level}`, fields ? 'items = null;' : ''];
    const all = marked || level > 0 ? [...passed, ...own] : [...own, ...passed];
    code.hand += `class ${child} extends ${parent} { constructor(${[...all, ...options]}) {
      super(${[...passed, ...options]}); ${assigned(own)} ${items && `this.${items}`}
      ${kwargs ? `const { ${size} = 1, ${tag} } = options ?? {}; ${assigned([size, tag])}` : ''} } }`;
    code.ours += `class ${child} extends ${parent} { ${declared(own)} ${items}
      ${kwargs ? `${size} = ivar.kwarg({ value: 1 }); ${tag} = ivar.kwarg();` : ''} }`;
    [parent, passed] = [child, all];
  });
  const call = (count = passed.length, ...more) => `new ${name}(${[...numbered('i + ', count), ...more]})`;
  return { base, hand: code.hand, source: code.ours, call };
}

/** Times the classes of `families`, which share a file and so its generated functions. */
function compareFamilies(label, families, expression, { before = '', type } = {}) {
  const text = (part) => families.map((one) => one[part]).join('\n');
  const ours = text('base') + built(text('source'));
  compareNew(`  ${label}`, text('hand') + before, ours + before, expression, 1.5, type);
}

function costOfSubclasses() {
  console.log('a subclass without a constructor, whose parent is in another file');
  const compare = (label, shape, expression = (call) => call(), settings = {}) => {
    const classes = family(shape);
    compareFamilies(label, [classes], expression(classes.call), settings);
  };
  const inTurn = (calls) =>
    calls.reduce((rest, call, at) => `i % ${calls.length} === ${at} ? ${call} : ${rest}`);
  for (const inherited of [0, 1, 3, 8]) {
    compare(`${inherited} for the parent, 1 own`, { inherited });
    compare(`${inherited} for the parent, 4 own`, { inherited, levels: [4] });
    compare(`${inherited} for a parent without ivars, 2 own`, { inherited, levels: [2], marked: false });
  }
  compare('in an ES module', { inherited: 3 }, undefined, { type: 'module' });
  compare('with a plain field after the ivars', { inherited: 3, levels: [2], fields: true });
  compare('own arguments left out', { inherited: 3, levels: [3] }, (call) => call(4));
  compare("the parent's arguments left out", { inherited: 3 }, (call) => call(2));
  const [withKwargs, options] = [{ inherited: 3, kwargs: true }, '{ mode: i, size0: 2 }'];
  compare('kwargs', withKwargs, (call) => call(undefined, options));
  compare('kwargs left out', withKwargs);
  compare('with and without kwargs in turn', withKwargs, (call) =>
    inTurn([call(), call(undefined, options)]),
  );
  compare('three counts of arguments for the parent in turn', { inherited: 3 }, (call) =>
    inTurn([call(1), call(2), call()]),
  );
  for (const levels of [
    [1, 1],
    [2, 2],
    [4, 4],
    [1, 1, 1],
    [2, 2, 2],
  ])
    compare(`levels of ${levels.join(', ')} own`, { inherited: 3, levels });
  compare('two levels with kwargs', { ...withKwargs, levels: [1, 1] }, (call) => call(undefined, options));
  compare('three levels with kwargs', { ...withKwargs, levels: [1, 1, 1] }, (call) =>
    call(undefined, options),
  );

  const several = [1, 2, 3, 3, 5, 8].map((inherited, at) =>
    family({ inherited, levels: [1 + (at % 2)] }, `Kind${at}_`),
  );
  const calls = several.map(({ call }) => call());
  const warm = calls.map((call) => `for (let i = 0; i < 1e5; i++) globalThis.kept = ${call};`).join('');
  compareFamilies('one of six busy classes in a file', several, calls[2], { before: warm });
  compareFamilies('two of them in one loop', several, inTurn(calls.slice(1, 3)), { before: warm });
  compareFamilies('all six in one loop', several, inTurn(calls));
  compareFamilies('all six from one `new`, which inlines none', several, 'new kinds[i % 6](i, 1, 2, 3, 4)', {
    before: `const kinds = [${numbered('Kind', 6).map((name) => `${name}_`)}];`,
  });
}

function costOfNew() {
  const decorators = [['@babel/plugin-proposal-decorators', { version: '2023-11' }]];
  const measure = (code) => () => nanoseconds(code, 'new Order({ id: i, size: 1, extras: 2 })', 1_000_000);
  const times = bestInterleaved(7, {
    hand: measure(BY_HAND),
    migrated: measure(
      built('class Order { id = ivar.kwarg(); size = ivar.kwarg(); extras = ivar.kwarg({ value: null }); }'),
    ),
    assign: measure(ASSIGN),
    decorated: measure(babel.transformSync(DECORATED, { configFile: false, plugins: decorators }).code),
  });
  figure(
    `new on a migrated class, against the hand-written one (${times.hand.toFixed(1)} ns)`,
    times.migrated / times.hand,
    '×',
    { atMost: 1.05 },
  );
  figure('  Object.assign(this, options)', times.assign / times.hand, '×');
  figure('  standard decorators', times.decorated / times.hand, '×');
}

const gzipped = (text) => gzipSync(text, { level: 9 }).length;

module.exports = async function production() {
  costOfNew();
  costOfFieldsAndParents();
  costOfSubclasses();

  const three = copyOf('three');
  const sizes = () =>
    ['Three.js', 'Three.WebGPU.js'].map((entry) => gzipped(bundlers.esbuild(join(three.source, entry))));
  const before = sizes();
  three.codemod();
  three.build('production');
  sizes().forEach((size, at) => {
    figure(
      `growth of three's ${at === 0 ? 'WebGL' : 'WebGPU'} bundle, gzipped (${before[at]} bytes)`,
      100 * (size / before[at] - 1),
      '%',
      { atMost: 1 },
    );
  });

  const entry = join(three.source, 'entry.js');
  fs.writeFileSync(entry, "import { Vector2, Euler } from './math.js'; console.log(new Vector2());");
  const subclass =
    "import { ivar } from 'ivar-codemod'; import { Vector2 } from './math/Vector2.js'; export class Tagged extends Vector2 { tag = ivar.arg(); makeSafe() {} }";
  fs.writeFileSync(join(three.source, 'tagged.js'), buildText(subclass, 'tagged.js', ROOT, 'production'));
  fs.writeFileSync(
    join(three.source, 'math.js'),
    "export * from './math/Vector2.js'; export * from './math/Spherical.js'; export * from './math/Euler.js'; export * from './tagged.js';",
  );
  for (const [name, bundle] of Object.entries(bundlers)) {
    console.log(
      `an unused migrated class, and an unused subclass of one in another file, under ${name}: ${(await bundle(entry)).includes('makeSafe') ? 'KEPT' : 'dropped'}`,
    );
  }
  three.remove();

  figure(
    'the development runtime, minified and gzipped',
    gzipped(bundlers.esbuild(join(ROOT, 'dist/esm/runtime/index.js'))) / 1000,
    ' kB',
    { atMost: 8 },
  );
};
