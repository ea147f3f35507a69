// Generates small projects around one class A: a parent, a barrel, a mixin, a subclass and the calls.
const fc = require('fast-check');

const pick = (...weighted) => fc.oneof(...weighted.map(([weight, arbitrary]) => ({ weight, arbitrary })));
const template = (write, ...parts) => fc.tuple(...parts).map((values) => write(...values));
const oneOf = fc.constantFrom;

const NAMES = ['a', 'b', 'c'];
// `FOCUS` becomes one name throughout a project, so that its stores, fields and accessors meet.
const KEYS = [...NAMES, 'd', 'FOCUS', '#p'];
const key = pick([5, oneOf(...NAMES, 'd')], [2, oneOf(...KEYS)]);
const publicKey = oneOf(...KEYS.slice(0, -1));
const value = pick(
  [4, oneOf('1', '[]', 'null', 'FIXED', 'moving', '() => 1')],
  [3, oneOf('next()', 'next()', 'look()')],
  [
    2,
    oneOf('this.a', 'this.d', 'hold(this)', 'this.peek?.()', '[0].map(this.peek ?? String)', '() => this.a'),
  ],
);

/** `X` stands for the argument. */
const use = pick(
  [10, oneOf('X')],
  [
    3,
    template(
      (form, other) => form.replace('D', `(${other})`),
      oneOf(
        'X || D',
        'X ?? D',
        'X === undefined ? D : X',
        "typeof X !== 'undefined' ? X : D",
        'X != null ? X : D',
        'X ? X : D',
      ),
      value,
    ),
  ],
  [2, oneOf('!!X', '[...(X ?? [])]', 'say(X)', 'String(X)', 'X || moving || 0', '[next(), X]')],
);

const statement = pick(
  [6, template((to, what) => `this.${to} = ${what};`, key, value)],
  [
    3,
    template(
      (to, what) => `this.${to} = ${what};`,
      oneOf('g', 'h'),
      oneOf('next()', 'next()', 'look()', '[0].map(this.peek ?? String)'),
    ),
  ],
  [
    2,
    oneOf(
      'hold(this);',
      'look();',
      'next();',
      'Object.seal(this);',
      'delete this.a;',
      'const self = this;',
      'hold(() => show(this));',
    ),
  ],
  [
    5,
    template(
      (form, name) => form.replaceAll('X', name),
      oneOf(
        "if (X === 'arg1') throw new RangeError();",
        'if (!X) return;',
        'X = next();',
        'if (X) this.d = 1;',
        'say(X);',
        'this.g = [X, next()];',
        'say(this.peek?.(), X);',
        'say(hold(this), X);',
        'for (const n of [1, 2]) this.d = [X, look()];',
      ),
      oneOf(...NAMES),
    ),
  ],
);

const field = pick(
  [6, publicKey.map((name) => `${name};`)],
  [2, oneOf('peek = () => show(this);', 'peek = () => say(this.b);', 'held = hold(this);')],
  [2, template((name, what) => `${name} = ${what};`, oneOf('e', 'f'), value)],
);

const accessor = template(
  (name, form) => form.replaceAll('X', name),
  pick([4, oneOf('FOCUS')], [1, publicKey]),
  oneOf(
    "set X(v) { say('set X', v, show(this)); }",
    "get X() { return 'got X'; }",
    'set X(v) { hold(this); }',
  ),
);

const list = fc.record({
  count: fc.integer({ min: 1, max: 3 }),
  options: pick(
    [5, oneOf('')],
    [4, oneOf('{}', 'options', 'options = options || {};', 'options ??= {};', 'const')],
  ),
  defaults: fc.array(pick([4, oneOf('')], [1, oneOf(' = 1', ' = next()', ' = moving')]), {
    minLength: 3,
    maxLength: 3,
  }),
});

function writeList({ count, options, defaults }) {
  const written = NAMES.slice(0, count).map((name, at) => name + defaults[at]);
  const names = NAMES.slice(0, count);
  if (!options) return { list: written, values: names, opening: [] };
  const keys = `{ ${written.slice(1).join(', ')} }`;
  if (options === '{}') return { list: [written[0], keys], values: names, opening: [] };
  const values = options === 'const' ? names : names.map((name, at) => (at ? `options.${name}` : name));
  const opening = options === 'const' ? [`const ${keys} = options;`] : options.endsWith(';') ? [options] : [];
  return { list: [written[0], 'options'], values, opening };
}

const PARENTS = {
  none: '',
  error: 'Error',
  event: 'Event',
  emitter: "require('node:events')",
  direct: "require('./base.js').Base",
  barrel: 'Renamed',
  mixin: "require('./base.js').mix(Renamed)",
  local: 'Local',
};

const baseBody = fc.tuple(
  fc.array(accessor, { maxLength: 1 }),
  oneOf(
    '',
    'constructor(a) { this.a = a; }',
    'constructor(id) { this.id = id; this.d = 0; }',
    'constructor() { hold(this); }',
    'constructor() { this.count = arguments.length; }',
    'constructor(id) { this.id = id; }',
    'constructor(id) { this.id = id; say(arguments.length); }',
  ),
);

const TOOLS =
  'const { say, next, hold, look, show, FIXED } = tools; let moving = 0; tools.onNext(() => moving++);';
const MACRO = "const { ivar } = require('ivar-codemod');";

const subclass = pick(
  [3, oneOf('')],
  [3, accessor],
  [1, oneOf('z = ivar.arg();', 'z = ivar.kwarg({ value: 0 });')],
  [1, oneOf('constructor(first, z) { super(first, {}); this.z = z; }')],
);

const project = fc
  .record({
    parent: pick(
      [5, oneOf('none')],
      [4, oneOf('direct', 'barrel', 'local')],
      [3, oneOf(...Object.keys(PARENTS))],
    ),
    base: baseBody,
    // Who gets the first argument.
    first: oneOf('both', 'parent', 'parent', 'class', 'class'),
    mixed: fc.array(accessor, { maxLength: 1 }),
    list,
    stores: fc.array(fc.tuple(pick([6, oneOf('')], [1, key], [2, oneOf('FOCUS')]), use), {
      minLength: 3,
      maxLength: 3,
    }),
    order: pick([4, fc.constant([0, 1, 2])], [1, fc.shuffledSubarray([0, 1, 2], { minLength: 3 })]),
    others: fc.array(fc.tuple(fc.nat(3), statement), { maxLength: 3 }),
    fields: fc.uniqueArray(field, { maxLength: 4, selector: (text) => /\w+/.exec(text)[0] }),
    declaresAll: pick([2, oneOf(undefined)], [1, fc.array(fc.nat(9), { minLength: 6, maxLength: 6 })]),
    // With little else to hold the class back, the order of its fields and effects is what counts.
    bare: pick(
      [3, oneOf(undefined)],
      [
        1,
        fc.array(fc.tuple(fc.nat(2), oneOf('next()', 'next()', 'look()', '[0].map(this.peek)')), {
          minLength: 2,
          maxLength: 2,
        }),
      ],
    ),
    directive: pick([9, oneOf('')], [1, oneOf("'ngInject';")]),
    installed: pick([8, oneOf('')], [1, oneOf('FOCUS')]),
    subclass,
    via: oneOf(
      "require('./a.js')",
      "require('./all.js').Same",
      "require('./base.js').mix(require('./a.js'))",
    ),
    isLibrary: pick([4, oneOf(false)], [1, oneOf(true)]),
    hasInjector: pick([4, oneOf(false)], [1, oneOf(true)]),
    outside: accessor,
    flags: pick([4, oneOf({})], [1, oneOf({ partial: true }, { keepSignature: true })]),
  })
  .map(({ bare, ...choice }) => {
    if (!bare) return choice;
    const others = bare.map(([at, what], index) => [at, `this.${'gh'[index]} = ${what};`]);
    const stores = choice.stores.map(([name]) => [name, 'X']);
    const declaresAll = choice.declaresAll ?? choice.others.map(([at]) => at).concat(3, 1, 4, 1, 2);
    const plain = { subclass: '', installed: '', isLibrary: false, list: { ...choice.list, options: '' } };
    return {
      ...choice,
      ...plain,
      others,
      stores,
      declaresAll,
      fields: ['peek = () => say(this.a, this.b);'],
    };
  })
  .map((choice) => {
    const { list, values, opening } = writeList(choice.list);
    const statements = choice.order
      .filter((at) => values[at] && (at > 0 || choice.first !== 'parent' || choice.parent === 'none'))
      .map(
        (at) =>
          `this.${choice.stores[at][0] || NAMES[at]} = ${choice.stores[at][1].replace(/\bX\b/g, values[at])};`,
      );
    for (const [at, other] of choice.others)
      if (!statements.includes(other) || !other.startsWith('const')) statements.splice(at, 0, other);
    const focus = { error: 'message', event: 'target' }[choice.parent] ?? 'a';
    const fields = choice.fields.map((text) => text.replace('FOCUS', focus));
    const stored = statements.flatMap(
      (text) => /^this\.(\w+) =/.exec(text.replace('FOCUS', focus))?.[1] ?? [],
    );
    if (choice.declaresAll)
      stored.forEach((name, at) => fields.splice(choice.declaresAll[at] ?? 0, 0, `${name};`));
    const parent = PARENTS[choice.parent];
    const base = choice.base.flat().join(' ');
    const install = "{ set(v) { say('installed', v); }, get() { return 'installed'; } }";
    const files = {
      'package.json': choice.isLibrary ? '{ "name": "made", "exports": "./a.js" }' : '{ "private": true }',
      'base.js': `${TOOLS}\nclass Base { ${base} }\nmodule.exports = { Base, mix: (Parent) => class extends Parent { ${choice.mixed} } };`,
      'index.js': "exports.Renamed = require('./base.js').Base;",
      'injector.js': choice.hasInjector ? 'exports.LIST = /constructor\\((.*?)\\)/;' : '',
      'all.js': "module.exports = { Same: require('./a.js') };",
      'a.js': `${TOOLS}
const { Renamed } = require('./index.js');
${choice.parent === 'local' ? `class Local { ${base} }` : ''}
class A ${parent && `extends ${parent}`} {
  #p;
  ${[...new Set(fields)].join('\n  ')}
  constructor(${list.join(', ')}) {
    ${[choice.directive, parent && (choice.first === 'class' ? 'super();' : 'super(a);'), ...opening, ...statements].filter(Boolean).join('\n    ')}
  }
  secret() { return this.#p; }
}
module.exports = A;`,
      'main.js': `${choice.subclass.includes('ivar') ? MACRO : ''} ${TOOLS}
const A = require('./a.js');
${choice.installed && `Object.defineProperties(A.prototype, { ${choice.installed}: ${install} });`}
class B extends ${choice.via} { ${choice.subclass} }
module.exports = { A, B };`,
      // A user of the library, whom the project cannot see.
      'node_modules/user.js': `${TOOLS}\nmodule.exports = (A) => class extends A { ${choice.isLibrary ? choice.outside : ''} };`,
    };
    for (const name of Object.keys(files)) files[name] = files[name].replaceAll('FOCUS', focus);
    const { options } = choice.list;
    return {
      files,
      flags: choice.flags,
      hasOptions: Boolean(options),
      takesNull: options.endsWith(';'),
      isLibrary: choice.isLibrary,
      hasInjector: choice.hasInjector,
    };
  });

module.exports = { project };
