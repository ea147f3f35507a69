// What the check costs in development: for each `new`, and for each Babel pass.
const fs = require('node:fs');
const v8 = require('node:v8');
const vm = require('node:vm');
const babel = require('@babel/core');
const { buildText, copyOf, filesIn, ROOT, SOURCES } = require('./support/corpus.js');
const { bestInterleaved, figure, nanoseconds, time } = require('./support/measure.js');
const { seeded } = require('./support/plant.js');

const IMPORT = "const { ivar } = require('ivar-codemod');";
const ORDER = `${IMPORT} class Order { id = ivar.arg(); size = ivar.kwarg(); extras = ivar.kwarg({ value: null }); }`;
const SHAPES = `class Shape { constructor(x) { this.x = x; } } ${['A', 'B', 'C'].map((name) => `class ${name} extends Shape { constructor(x) { super(x); this.y = x; } }`).join(' ')} const kinds = [A, B, C, A];`;
const CASES = {
  'three plain keys': [
    'class P { constructor(x, y, z) { this.x = x; this.y = y; this.z = z; } }',
    'new P(i, 1, 2)',
  ],
  'a class that has warned': [
    'class P { constructor(x) { this.x = x; } m() { return this.gone; } }',
    'new P(i)',
  ],
  'a call of checkIvars': [
    "const { checkIvars } = require('ivar-codemod'); class P { constructor(x) { this.x = x; checkIvars(this); } }",
    'new P(i)',
  ],
  'a subclass without a constructor': [
    'class P { constructor(x) { this.x = x; } } class Q extends P {} class Idle extends P {}',
    'new Q(i)',
  ],
  'subclasses in turn': [SHAPES, 'new kinds[i & 3](i)'],
  'kwargs, all given': [ORDER, 'new Order(i, { size: 1, extras: 2 })'],
  'kwargs, one left out': [ORDER, 'new Order(i, { size: 1 })'],
};

function costOfNew() {
  for (const [label, [code, expression]] of Object.entries(CASES)) {
    const under = (env) => () => nanoseconds(buildText(code, 'case.cjs', ROOT, env), expression);
    const { checked, plain } = bestInterleaved(9, {
      checked: under('development'),
      plain: under('production'),
    });
    figure(
      `new, ${label} (${plain.toFixed(1)} ns unchecked)`,
      checked / plain,
      '×',
      /ivar|checkIvars/.test(code) ? {} : { atMost: 1.5 },
    );
  }
}

const ROUNDS = 6;

/**
 * The passes take turns on each file, in an order that changes, and each counts with its best round. A
 * second plain pass shows how much of a difference is noise.
 */
function costOfPass(label, files) {
  const plugin = require('ivar-codemod/plugin');
  const passes = Object.entries({ plain: [], control: [], development: [plugin], production: [plugin] });
  const totals = Object.fromEntries(passes.map(([name]) => [name, 0]));
  const random = seeded(1);
  // Each pass starts with an empty young generation, so that none pays for another's garbage.
  v8.setFlagsFromString('--expose-gc');
  const collect = vm.runInNewContext('gc');
  for (const filename of files) {
    const code = fs.readFileSync(filename, 'utf8');
    const best = {};
    for (let round = 0; round < ROUNDS; round++) {
      for (const waiting = [...passes]; waiting.length > 0;) {
        const [[envName, plugins]] = waiting.splice(random(waiting.length), 1);
        const options = {
          filename,
          envName,
          plugins,
          configFile: false,
          babelrc: false,
          compact: false,
          sourceType: 'unambiguous',
        };
        collect({ type: 'minor' });
        best[envName] = Math.min(
          best[envName] ?? Infinity,
          time(() => babel.transformSync(code, options)),
        );
      }
    }
    for (const name in totals) totals[name] += best[name];
  }
  const added = (name) => 100 * (totals[name] / totals.plain - 1);
  figure(`added to a Babel pass, ${label}, development`, added('development'), '%');
  figure(`added to a Babel pass, ${label}, production`, added('production'), '%');
  figure('  the second plain pass', added('control'), '%');
}

module.exports = function cost() {
  costOfNew();
  const copies = Object.keys(SOURCES).map((name) => copyOf(name));
  const files = copies.flatMap(({ source }) => filesIn(source)).filter((_, at) => at % 5 === 0);
  costOfPass(`${files.length} files as published`, files);
  for (const copy of copies) copy.codemod();
  costOfPass('the same files migrated', files);
  for (const copy of copies) copy.remove();
};
