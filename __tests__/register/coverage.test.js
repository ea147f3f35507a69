const { build } = require('../support/program.js');
const { migrate } = require('../support/codemod.js');
const { scratch } = require('../support/scratch.js');

const PLAIN = `class Shape {
  constructor(size, options = {}) {
    this.size = size > 0
      ? size
      : -size;
    if (options.skip) return;
    this.tags = (options.tags || []).map((tag) => \`#\${tag}
    \`);
  }

  unused(flag) {
    return flag &&
      this.size;
  }
}
class Square extends Shape {
  area() {
    if (this.size > 100) {
      throw new Error('large')
    }
    return this.size ** 2
  }
}
class Counter {
  count = 0;
  static made = [new Counter()];
}
const Bare = class {
  never() {}
};
class Failure extends Error {}
module.exports = [new Square(2).area(), new Square(1, { skip: true }), new Bare(), new Failure(), Counter];
`;

const MIGRATED = migrate(
  `class Cart {
  constructor(owner, tip, { limit = 10 }) {
    this.owner = owner;
    this.tip = tip || 0;
    this.limit = limit;
    this.items = [];
  }
}
class Failure extends Error {
  constructor(message, code) {
    super(message);
    this.code = code;
  }
}
module.exports = [new Cart('a', 1, { limit: 1 }), new Cart('b', 0, {}), new Failure('gone', 404)];
`,
  { path: 'a.cjs' },
).text;

const countsOf = ({ s, b, f, statementMap }) => ({
  statements: Object.entries(s)
    .map(([id, count]) => `${statementMap[id].start.line} ${count > 0}`)
    .sort(),
  branches: Object.values(b).flat().map(Boolean).sort(),
  functions: Object.values(f).map(Boolean).sort(),
});

function underIstanbul(text, order, envName) {
  const settings = {
    env: envName,
    file: 'a.cjs',
    [order ?? 'plugins']: ['istanbul'],
    options: order ? {} : null,
  };
  const folder = scratch({
    'a.cjs': `${build(text, settings).code}\nconsole.log(JSON.stringify(Object.values(__coverage__)[0]));`,
  }).link();
  return countsOf(JSON.parse(folder.node(['a.cjs']).stdout));
}

function underC8(text, ...flags) {
  const folder = scratch({ 'a.cjs': text }).link();
  folder.node([require.resolve('c8/bin/c8.js'), '--reporter=json', process.execPath, ...flags, 'a.cjs']);
  return countsOf(JSON.parse(folder.read('coverage/coverage-final.json'))[folder.path('a.cjs')]);
}

const expectFull = (counts) => {
  expect(counts.statements.length).toBeGreaterThan(3);
  expect(JSON.stringify(counts)).not.toContain('false');
};

describe.each(['before', 'plugins'])('with istanbul among the %s', (order) => {
  test('a file without macros has the same coverage', () =>
    expect(underIstanbul(PLAIN, order)).toEqual(underIstanbul(PLAIN)));
  test.each(['development', 'production'])('a tested class with macros is covered whole in %s', (env) =>
    expectFull(underIstanbul(MIGRATED, order, env)),
  );
});

describe('under c8', () => {
  const REGISTER = ['--import', 'ivar-codemod/register'];
  test('a file without macros has the same coverage', () =>
    expect(underC8(PLAIN, ...REGISTER)).toEqual(underC8(PLAIN)));
  test('a tested class with macros is covered whole', () => expectFull(underC8(MIGRATED, ...REGISTER)));
});
