// Generated classes must print the same as they are, migrated and built, and ejected again.
const fc = require('fast-check');
const { eject, expectSameBehaviour, migrate, printedByPlain } = require('../support/codemod.js');
const { IMPORT, run } = require('../support/program.js');

const SEED = Number(process.env.SEED ?? 20240);
const RUNS = Number(process.env.RUNS ?? 120);

const NAMES = ['a', 'b', 'c'];
const name = fc.constantFrom(...NAMES);
const key = fc.constantFrom(...NAMES, '_a', '_b', 'd', '#p');
const pick = (...weighted) => fc.oneof(...weighted.map(([weight, arbitrary]) => ({ weight, arbitrary })));
const template = (write, ...parts) => fc.tuple(...parts).map((values) => write(...values));

const effect = fc.nat(9).map((n) => `say(${n})`);
const constant = fc.constantFrom('1', '[]', "'s'", '() => 1', 'outer', 'a', 'b');
const initial = pick([3, constant], [2, effect]);
const readingThis = fc.constantFrom('this.a', 'this.b', 'say(this.c)', 'this.keys()', 'this.#p');
const optionalDefault = pick([3, fc.constant('')], [2, initial.map((code) => ` = ${code}`)]);
const comment = fc.constantFrom('', '', '', ' /* block */', ' // line\n');

const parameters = fc
  .tuple(
    fc.shuffledSubarray(NAMES, { minLength: 1 }),
    fc.nat(3),
    fc.constantFrom('none', 'pattern', 'pattern = {}', 'rest', 'options', 'const'),
    fc.array(fc.tuple(optionalDefault, comment), { minLength: 3, maxLength: 3 }),
  )
  .map(([names, split, style, extras]) => {
    const written = names.map((one, at) => one + extras[at].join(''));
    const count = style === 'none' ? names.length : Math.min(split, names.length - 1);
    const [positional, keys] = [written.slice(0, count), written.slice(count).join(', ')];
    const last = {
      pattern: `{ ${keys} }`,
      'pattern = {}': `{ ${keys} } = {}`,
      rest: `{ ${keys}, ...more }`,
      options: 'options',
      const: 'options',
    }[style];
    const values = names.map((one, at) => (style === 'options' && at >= count ? `options.${one}` : one));
    const opening = style === 'const' ? [`const { ${keys} } = options;`] : [];
    return { list: [...positional, ...(last ? [last] : [])].join(', '), names, values, count, opening };
  });

const other = pick(
  [4, template((to, value) => `this.${to} = ${value};`, key, pick([2, initial], [1, readingThis]))],
  [1, template((one) => `this.${one} = ${one} || 5;`, name)],
  [1, template((one) => `if (${one} === undefined) return;`, name)],
  [3, template((one) => `say(${one});`, name)],
  [2, template((one) => `this.d = [${one}, say(0)];`, name)],
  [1, template((one) => `{ const ${one} = 7; say(${one}); }`, name)],
  [1, template((one) => `[8].forEach((${one}) => say(${one}));`, name)],
  [1, template((one) => `${one} = 9;`, name)],
  [1, fc.constantFrom('say(arguments.length);', 'say(this.keys());', 'Object.assign(this, { a, b });')],
);

const member = pick(
  [3, fc.constantFrom('a;', 'b;', 'c;', 'd;')],
  [
    2,
    template(
      (to, value) => `${to} = ${value};`,
      fc.constantFrom('e', 'f', 'a'),
      pick([2, initial], [1, readingThis]),
    ),
  ],
  [1, name.map((one) => `set ${one}(value) { say('own setter', value, this.keys()); }`)],
);

const copies = fc.array(fc.tuple(fc.constantFrom('', '', '', '_', '#'), comment), {
  minLength: 3,
  maxLength: 3,
});

const classText = (title, parent) =>
  fc
    .tuple(
      parameters,
      copies,
      fc.boolean(),
      fc.array(fc.tuple(fc.nat(4), other), { maxLength: 2 }),
      fc.uniqueArray(member, { maxLength: 2, selector: (text) => /(?:set )?(\w)/.exec(text)[1] }),
      fc.nat(3),
      fc.constantFrom('\n  ', ' '),
    )
    .map(([{ list, names, values, count, opening }, forms, reversed, others, members, passed, gap]) => {
      const assignments = values.map(
        (value, at) =>
          `this.${forms[at][0] === '#' ? '#p' : forms[at][0] + names[at]} = ${value};${forms[at][1]}`,
      );
      const statements = [...opening, ...(reversed && passed === 0 ? assignments.reverse() : assignments)];
      for (const [at, statement] of others) statements.splice(at + opening.length, 0, statement);
      if (parent)
        statements.unshift(
          `super(${parent === 'Other' ? '' : [...names.slice(0, Math.min(passed, count)), ...(reversed ? ['0', '0', '{}'] : [])]});`,
        );
      const body = [
        '#p;',
        ...members,
        `constructor(${list}) {${gap}${statements.join(gap)}${gap}}`,
        'keys() { return [Object.keys(this), this.#p].join(); }',
      ];
      return `class ${title}${parent ? ` extends ${parent}` : ''} {${gap}${body.join(gap)}\n}\n`;
    });

const PRELUDE = `'use strict';
let outer = 'outer', a = 'outer a', b = 'outer b', c = 'outer c';
const say = (...values) => (log(...values), values[0]);
class Other { set d(value) { say('parent setter', value); } }
`;

// The options object is always there, since a call without it is allowed to stop throwing.
const CALLS = `
const spy = (values) => new Proxy(values, { get: (target, key) => (typeof key === 'string' && say('read', key), target[key]) });
const show = (value) => JSON.stringify(Object.entries(value), (_, v) => (typeof v === 'function' ? 'function ' + v.name : v === undefined ? 'undefined' : v));
for (const Class of [A, B]) {
  for (const fill of [() => ({ a: 1, b: 2, c: 3, z: 4 }), () => ({}), () => ({ b: null })]) {
    for (const gaps of [0, 1, 2, 3]) {
      const at = Class === A ? OPTIONS_A : OPTIONS_B;
      const args = [0, 1, 2].map((index) => (index === at ? spy(fill()) : gaps & (1 << index) ? undefined : 'arg' + index));
      try { const made = new Class(...args); log(show(made), made.keys()); } catch (error) { log(error.name); }
    }
  }
}`;

const optionsIndex = (text) => {
  const list = /constructor\(([^]*?)\) \{/.exec(text)[1].replace(/\/\*.*?\*\/|\/\/.*/g, '');
  const at = list.search(/\{|options/);
  return at < 0 ? -1 : list.slice(0, at).split(',').length - 1;
};

test('a migration and the way back change nothing', () => {
  let migrated = 0;
  const parent = fc.constantFrom(undefined, 'Other', 'A');
  fc.assert(
    fc.property(
      classText('A'),
      parent.chain((title) => classText('B', title)),
      fc.constantFrom({}, {}, {}, { keepSignature: true }, { init: 'arg' }),
      (first, second, task) => {
        // A parent that takes options must get them, for the same reason.
        fc.pre(!second.includes('extends A') || optionsIndex(first) < 0);
        const calls = CALLS.replace('OPTIONS_A', optionsIndex(first)).replace(
          'OPTIONS_B',
          optionsIndex(second),
        );
        const text = PRELUDE + first + second + calls;
        const results = expectSameBehaviour(text, { path: 'main.cjs', ...task });
        for (const { text: after } of Object.values(results)) {
          expect(after.match(/\/\* block|\/\/ line/g)?.sort()).toEqual(
            text.match(/\/\* block|\/\/ line/g)?.sort(),
          );
        }
        migrated += results.migrated.migrated;
      },
    ),
    { seed: SEED, numRuns: RUNS },
  );
  expect(migrated).toBeGreaterThan(RUNS / 2);
});

test('hand-written macros eject to what the plugin builds', () => {
  const macro = template(
    (kind, value) => `ivar${kind}(${value && `{ ${value} }`})`,
    fc.constantFrom('', '.arg', '.kwarg'),
    pick(
      [2, fc.constant('')],
      [3, pick([2, initial], [1, readingThis]).map((code) => `value: ${code}`)],
      [1, fc.constantFrom('factory: (n) => say(n)', 'factory(n) { return this.a + n; }')],
    ),
  );
  const field = template(
    (to, value, note) => `${to} = ${value};${note}`,
    fc.constantFrom(...NAMES, 'd', '#q'),
    pick([4, macro], [1, initial], [1, readingThis]),
    comment,
  );
  const fields = fc.uniqueArray(field, {
    minLength: 1,
    maxLength: 4,
    selector: (text) => text.split(' ')[0],
  });
  const constructors = fc.constantFrom(
    '',
    'constructor() { SUPER say(1); }',
    'constructor() { if (outer) SUPER else SUPER }',
    'constructor() { say(0); (() => { SUPER })(); }',
  );
  let ejected = 0;
  fc.assert(
    fc.property(
      fields,
      constructors,
      fc.boolean(),
      fc.constantFrom('\n  ', ' '),
      (members, constructor, isDerived, gap) => {
        const body = [
          '#p = 1;',
          ...members,
          constructor.replaceAll('SUPER', isDerived ? 'super();' : ';'),
          'keys() { return Object.entries(this).join(); }',
        ];
        const text = `${IMPORT}\n${PRELUDE}class A ${isDerived ? 'extends Other' : ''} {${gap}${body.join(gap)}\n}
        for (const args of [[], [{ a: 1 }, { b: 2 }, { c: 3 }, { d: 4 }]]) log(new A(...args).keys());`;
        const result = eject(text);
        expect(result.skips).toEqual([]);
        expect(printedByPlain(result.text)).toEqual(run(text, { env: 'production' }).printed);
        expect(run(migrate(result.text).text, { env: 'production' }).printed).toEqual(
          printedByPlain(result.text),
        );
        ejected += result.classes;
      },
    ),
    { seed: SEED, numRuns: RUNS },
  );
  expect(ejected).toBeGreaterThan(RUNS / 2);
});
