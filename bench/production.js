const fs = require('node:fs');
const { join } = require('node:path');
const { gzipSync } = require('node:zlib');
const babel = require('@babel/core');
const { bundlers } = require('./support/bundlers.js');
const { buildText, copyOf, ROOT } = require('./support/corpus.js');
const { bestInTurns, figure, nanoseconds } = require('./support/measure.js');

const BY_HAND =
  'class Order { constructor({ id, size, extras = null }) { this.id = id; this.size = size; this.extras = extras; } }';
const ASSIGN = 'class Order { constructor(options) { Object.assign(this, options); } }';
const DECORATED = `let given;
  const kwarg = (_, { name }) => (initial) => (given[name] === undefined ? initial : given[name]);
  class Base { constructor(options) { given = options; } }
  class Order extends Base { @kwarg id; @kwarg size; @kwarg extras = null; }`;

const built = (code) =>
  buildText(`const { ivar } = require('ivar-codemod'); ${code}`, 'a.cjs', ROOT, 'production');

function compareNew(label, byHand, code, expression, atMost) {
  const measure = (text) => () => nanoseconds(text, expression, 1_000_000);
  const { hand, ours } = bestInTurns(7, { hand: measure(byHand), ours: measure(code) });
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
  const box = built('class Box { x = ivar.arg(); y = ivar.arg(); z = ivar.arg(); }');
  compareNew(
    'the same where the parent gets three arguments',
    `${box} class Cube extends Box { constructor(x, y, z, side) { super(x, y, z); this.side = side; } }`,
    box + built('class Cube extends Box { side = ivar.arg(); }'),
    'new Cube(i, 2, 3, 4)',
    1.5,
  );
}

function costOfNew() {
  const decorators = [['@babel/plugin-proposal-decorators', { version: '2023-11' }]];
  const measure = (code) => () => nanoseconds(code, 'new Order({ id: i, size: 1, extras: 2 })', 1_000_000);
  const times = bestInTurns(7, {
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
