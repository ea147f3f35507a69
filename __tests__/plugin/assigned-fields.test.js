// Builds that turn a field into an assignment, which runs a setter.
const { migrate, printedByPlain } = require('../support/codemod.js');
const { ENVS, IMPORT, run } = require('../support/program.js');
const { scratch } = require('../support/scratch.js');

const PROPERTIES = '@babel/plugin-transform-class-properties';
const LOOSE = { plugins: [[PROPERTIES, { loose: true }]] };
const BUILDS = [
  ['loose class properties', LOOSE],
  ['loose preset-env', { presets: [['@babel/preset-env', { targets: 'ie 11', loose: true }]] }],
  ['setPublicClassFields', { plugins: [PROPERTIES], assumptions: { setPublicClassFields: true } }],
];
const PARENT = `class Themed {
  set theme(value) { log('theme', value); }
  set title(value) { log('title', value); }
}`;

describe.each(ENVS)('in %s', (env) => {
  test.each(BUILDS)('under %s, each setter runs once, with its value', (_, settings) => {
    const code = `${IMPORT} ${PARENT}
      class Card extends Themed { title = ivar.arg(); a = 1; theme = String('light'); b; c = this.a + 1; }
      log(JSON.stringify(Object.entries(new Card('t'))));`;
    expect(run(code, { env, ...settings })).toMatchObject({
      logged: ['title', 't', 'theme', 'light', '[["a",1],["b",null],["c",2]]'],
      warnings: [],
    });
  });

  test('a field that TypeScript erases stays erased, and a computed key keeps its place', () => {
    const code = `${IMPORT} let key = 'k';
      class A { a = ivar.arg(); [key + 1] = 1; erased?: string; z = [this.a]; } log(Object.keys(new A(1)));`;
    const settings = { ...LOOSE, presets: ['@babel/preset-typescript'], file: 'a.ts', env };
    expect(run(code.replace('erased?: string; ', ''), settings).logged).toEqual([['a', 'k1', 'z']]);
    const plugins = ['@babel/plugin-transform-typescript', ...LOOSE.plugins];
    expect(run(code, { ...settings, plugins }).logged).toEqual([['a', 'k1', 'z']]);
  });
});

describe('the codemod, in a project with such a build,', () => {
  const card = (parent) => `${parent}
export class Card extends Themed {
  title;
  theme = String('light');
  constructor(title) {
    super();
    this.title = title;
  }
}
log(new Card('t'));`;

  test('leaves a class alone where a setter would see the difference', () => {
    const statusUnder = (babel) =>
      scratch({
        'package.json': JSON.stringify({ private: true, babel }),
        'a.js': card('class Themed { set theme(value) {} }'),
      }).cli('--check', 'a.js').status;
    expect([statusUnder({}), statusUnder(LOOSE)]).toEqual([1, 0]);
  });

  test('migrates one without setters', () => {
    const text = card('class Themed {}');
    const migrated = migrate(text, { mayAssignFields: true }).text;
    expect(migrated).toContain('title = ivar.arg()');
    expect(run(migrated, LOOSE).printed).toEqual(printedByPlain(text, LOOSE));
  });
});
