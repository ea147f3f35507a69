const fs = require('node:fs');
const { join } = require('node:path');
const { gzipSync } = require('node:zlib');
const babel = require('@babel/core');
const { rewrite } = require('../dist/cjs/codemod/rewrite.js');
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

function costOfNew() {
  const decorators = [['@babel/plugin-proposal-decorators', { version: '2023-11' }]];
  const measure = (code) => () => nanoseconds(code, 'new Order({ id: i, size: 1, extras: 2 })', 1_000_000);
  const times = bestInTurns(7, {
    hand: measure(BY_HAND),
    migrated: measure(buildText(rewrite(BY_HAND, { path: 'a.cjs' }).text, 'a.cjs', ROOT, 'production')),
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
  fs.writeFileSync(
    join(three.source, 'math.js'),
    "export * from './math/Vector2.js'; export * from './math/Spherical.js'; export * from './math/Euler.js';",
  );
  for (const [name, bundle] of Object.entries(bundlers)) {
    console.log(
      `an unused migrated class under ${name}: ${(await bundle(entry)).includes('makeSafe') ? 'KEPT' : 'dropped'}`,
    );
  }
  three.remove();

  figure(
    'the development runtime, minified and gzipped',
    gzipped(bundlers.esbuild(join(ROOT, 'dist/esm/runtime/index.js'))) / 1000,
    ' kB',
    { atMost: 4 },
  );
};
