// Generates models, and data for them. A program's last class is `Top`, and its functions count their calls.
const fc = require('fast-check');

const plain = { noNullPrototype: true };
const listOf = (item) => fc.array(item, { maxLength: 3 });
const word = fc.constantFrom('a', 'b c', '0755', '1.10', '12345678901234567890', 'no', '7', 'true', 'é&[x]');
const number = fc.constantFrom(0, 1, -3, 42, 1e6);

/** `valid` values are JSON. The declaration keeps them as they are, unless it has `gives`. */
const TYPES = [
  { options: ["cast: 'string'"], initial: "'d'", valid: word, isText: true },
  { options: ["cast: 'integer'"], initial: '5', valid: number },
  { options: ["cast: 'boolean'"], initial: 'true', valid: fc.boolean(), isBox: true },
  { options: ['cast: Number'], initial: '0.5', valid: number },
  { options: ["cast: ['string']"], initial: "['d']", valid: listOf(word), isList: true },
  { options: ["cast: ['integer']"], initial: '[]', valid: listOf(number), isList: true },
  { options: ['cast: counted(CAST, (n) => n * 100)'], initial: '2', valid: number, changes: true },
  {
    options: ['cast: [counted(CAST, (n) => n * 100)]'],
    initial: '[1]',
    valid: listOf(number),
    isList: true,
    changes: true,
  },
  { options: ['allowed: String'], initial: "'d'", valid: word, isText: true },
  { options: ['allowed: Number'], initial: '5', valid: number },
  { options: ['allowed: Boolean'], initial: 'false', valid: fc.boolean(), isBox: true },
  {
    options: ["allowed: ['user', 'admin', 2]"],
    initial: "'user'",
    valid: fc.constantFrom('user', 'admin', 2),
  },
  { options: [], initial: "'*'", valid: word, isText: true, needsDefault: true },
  { options: [], initial: '30', valid: number, needsDefault: true },
  { options: [], initial: 'false', valid: fc.boolean(), isBox: true, needsDefault: true },
  { options: [], initial: '[1, 2]', valid: listOf(number), isList: true, needsDefault: true },
];

const SHAPES = [
  { write: (name) => name, wrap: (item) => item },
  { write: (name) => `[${name}]`, wrap: listOf, isList: true },
  {
    write: (name) => `{ '*': ${name} }`,
    wrap: (item) => fc.dictionary(word, item, { maxKeys: 2, ...plain }),
  },
  { write: (name) => `{ oneOrMany: ${name} }`, wrap: (item) => fc.oneof(item, listOf(item)), isList: true },
];

const DEFAULTS = {
  none: () => [],
  null: () => ['value: null'],
  value: (code) => [`value: ${code}`],
  factory: (code) => [`factory: counted(DEFAULT, () => ${code})`],
  lazy: (code) => [`lazy: counted(DEFAULT, () => ${code})`],
};

/** These refuse some defaults too. The last needs the methods of a component's items. */
const VALIDATORS = [
  '(value) => value.length !== 0',
  '(value) => value !== 5 && value !== 42',
  '(value) => Object.values(value).every((item) => typeof item !== "object" || item?.isModel?.())',
];

const rarely = (arbitrary) => fc.oneof({ weight: 3, arbitrary: fc.constant(undefined) }, arbitrary);

const declaration = (hasComponents) =>
  fc.record({
    type: fc.constantFrom(...TYPES),
    shape: hasComponents ? fc.option(fc.constantFrom(...SHAPES), { freq: 2 }) : fc.constant(null),
    initial: fc.constantFrom('none', 'none', 'null', 'value', 'value', 'factory', 'lazy'),
    validate: rarely(fc.constantFrom(...VALIDATORS)),
    required: rarely(fc.constant(true)),
    env: rarely(rarely(fc.constant(true))),
    isRenamed: rarely(fc.constant(true)),
  });

function describeIvar(className, key, { type, shape, initial, validate, required, env, isRenamed }, inner) {
  const kind = !shape && type.needsDefault && ['none', 'null'].includes(initial) ? 'value' : initial;
  const options = [
    ...(shape ? [`component: ${shape.write(inner.name)}`] : type.options),
    ...(shape && kind !== 'null' ? [] : DEFAULTS[kind](type.initial)),
    ...(validate ? [`validate: counted(VALIDATE, ${validate})`] : []),
    ...(required ? ['required: true'] : []),
    ...(env && !shape ? [`env: 'MODEL_TEST_${key.toUpperCase()}'`] : []),
    ...(isRenamed ? [`from: '${key}'`] : []),
    'onSet: counted(ON_SET, () => {})',
  ];
  const label = (role) => `'${className}.${key} ${role.toLowerCase()}'`;
  const text = options.join(', ').replace(/(?<=counted\()[A-Z_]+/g, label);
  return {
    key,
    type,
    shape,
    inner,
    required,
    kind,
    variable: env && !shape ? `${className}.${key}` : undefined,
    code: `${isRenamed ? '_' : ''}${key} = ivar.kwarg({ ${text} });`,
  };
}

function describeClass(name, declarations, settings, inner) {
  const ivars = declarations.map((one, at) => describeIvar(name, 'abcd'[at], one, inner));
  const members = [
    `static { ivar.model(${settings}); }`,
    ...ivars.map(({ code }) => code),
    `#counted = Calls.list.push('${name} constructor');`,
    'isModel() { return true; }',
  ];
  return { name, ivars, code: `${inner?.code ?? ''}\nclass ${name} {\n  ${members.join('\n  ')}\n}` };
}

const classOf = (name, inner) =>
  fc
    .tuple(
      fc.array(declaration(Boolean(inner)), { minLength: 1, maxLength: 4 }),
      fc.constantFrom('', '', "{ unknown: 'raise' }", '{ readonly: true }'),
    )
    .map(([declarations, settings]) => describeClass(name, declarations, settings, inner));

const PRELUDE = `class Calls { static list = []; }
const counted = (label, body) => function (...args) { Calls.list.push(label); return body.apply(this, args); };`;

const programs = classOf('Leaf')
  .chain((leaf) => classOf('Middle', leaf))
  .chain((middle) => classOf('Top', middle))
  .map((top) => ({ ...top, code: PRELUDE + top.code }));

/** Data for a class. `instead(ivar)` gives other values to mix in; `isWhole` leaves no key out. */
function dataFor({ ivars }, { instead, isWhole } = {}) {
  const entries = ivars.map((ivar) => {
    const valid = ivar.shape ? ivar.shape.wrap(dataFor(ivar.inner, { instead, isWhole })) : ivar.type.valid;
    return [ivar.key, instead ? fc.oneof({ weight: 6, arbitrary: valid }, instead(ivar)) : valid];
  });
  return fc.record(Object.fromEntries(entries), { ...plain, ...(!isWhole && { requiredKeys: [] }) });
}

/** Wrong values for which there is no reading, so `new` meets them as `accept` does. */
const wrong = ({ type, shape }) =>
  fc.constantFrom(
    1.5,
    false,
    [true],
    [[1]],
    ['x', 'y'],
    ...(shape ? [] : [null, ...(type.isList ? [] : ['x', '0755'])]),
  );

const anything = () =>
  fc.constantFrom(
    null,
    '',
    '3',
    '0755',
    'false',
    'on',
    'x',
    7,
    ['a', '', 'c'],
    ['1', '2'],
    {},
    { 0: 'a' },
    { a: '1' },
  );

/** A program, with several samples of what `data(program)` generates. */
const samples = (data) =>
  programs.chain((program) =>
    fc.tuple(fc.constant(program), fc.array(data(program), { minLength: 8, maxLength: 8 })),
  );

module.exports = { anything, dataFor, samples, wrong };
