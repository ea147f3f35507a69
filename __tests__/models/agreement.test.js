// `new`, `accept` and `configure` over generated declarations. SEED and RUNS widen the search.
const querystring = require('node:querystring');
const fc = require('fast-check');
const { submit } = require('../support/browser-form.js');
const { anything, dataFor, samples, wrong } = require('../support/model-programs.js');
const { define } = require('../support/models.js');

const SETTINGS = {
  seed: Number(process.env.SEED ?? 1221),
  numRuns: Number(process.env.RUNS ?? 60),
  endOnFailure: true,
};

beforeAll(() => Object.assign(process.env, { MODEL_TEST_A: '1', MODEL_TEST_B: 'user' }));
afterAll(() => ['A', 'B'].forEach((name) => delete process.env[`MODEL_TEST_${name}`]));

/** `check` says which kind of sample it has met. Each of `kinds` has to come up, or the test would prove nothing. */
function forAll(data, kinds, check) {
  const met = new Set();
  const checkProgram = ([program, list]) => {
    const models = define(program.code);
    for (const given of list) {
      try {
        met.add(check(models, given, program));
      } catch (error) {
        throw new Error(`${program.code}\n${JSON.stringify(given)}\n${error.message}`, { cause: error });
      }
    }
  };
  fc.assert(fc.property(samples(data), checkProgram), {
    ...SETTINGS,
    reporter: ({ errorInstance }) => {
      if (errorInstance) throw errorInstance;
    },
  });
  expect([...met]).toEqual(expect.arrayContaining(kinds));
}

/** The model with its lazy defaults settled, or nothing if it cannot be made or lacks a required value. */
function made({ Top, assignDefaults, configErrors }, data) {
  try {
    const model = assignDefaults(new Top(data));
    return Object.keys(configErrors(model)).length === 0 ? model : undefined;
  } catch (error) {
    if (!/^(InvalidIvar|IvarValidator)Error$/.test(error.name)) throw error;
    return undefined;
  }
}

/** `accept` asks that a required component be given, although `new` would make an empty one. */
function omitsRequiredComponent({ ivars }, data) {
  return ivars.some(({ key, shape, inner, required, kind }) => {
    const value = data?.[key];
    if (!shape || (value === undefined && required)) return Boolean(shape);
    if (value === undefined)
      return kind !== 'null' && /^(\w|\{ one)/.test(shape.write('A')) && omitsRequiredComponent(inner);
    const items = Array.isArray(value) || shape.write('A').includes('*') ? Object.values(value) : [value];
    return items.some((item) => omitsRequiredComponent(inner, item));
  });
}

test('what accept passes, new takes, whatever the data and its source', () =>
  forAll(
    (program) => fc.tuple(dataFor(program, { instead: anything }), fc.boolean()),
    ['passed', 'refused'],
    (models, [data, isText]) => {
      const { value, errors } = models.accept(models.Top, isText ? models.asText(data) : data);
      if (errors.length > 0) return 'refused';
      expect(new models.Top(value)).toBeInstanceOf(models.Top);
      return 'passed';
    },
  ));

test('accept passes exactly what new takes, and gives the same model', () =>
  forAll(
    (program) => dataFor(program, { instead: wrong }),
    ['passed', 'refused'],
    (models, data, program) => {
      if (omitsRequiredComponent(program, data)) return 'skipped';
      const { Top, accept, toObject } = models;
      const [model, { value, errors }] = [made(models, data), accept(Top, data)];
      // A lazy default of a component that is left out waits for its first read, there as here.
      const again = errors.length === 0 ? made(models, value) : undefined;
      expect(again && toObject(again)).toEqual(model && toObject(model));
      if (!model && errors.length === 0) expect(() => new Top(data)).not.toThrow();
      return model ? 'passed' : 'refused';
    },
  ));

test('configure agrees with both', () =>
  forAll(
    (program) => dataFor(program, { instead: wrong }),
    ['passed', 'refused'],
    (models, data) => {
      const { Top, configurable, toObject } = models;
      const [model, settings] = [made(models, data), configurable(Top)];
      const errors = Object.keys(settings.configure(data));
      if (model) expect([errors, settings.asOptions()]).toEqual([[], toObject(model)]);
      // Only a lazy default can still fail.
      else if (errors.length === 0)
        expect(() => (new Top(data), settings.asOptions())).toThrow('(its default)');
      return errors.length === 0 ? 'passed' : 'refused';
    },
  ));

const changesValues = ({ ivars }) =>
  ivars.some(({ type, shape, inner }) => (shape ? changesValues(inner) : type.changes));

test('valid JSON comes back from toObject unchanged, by every way in', () =>
  forAll(
    (program) => dataFor(program, { isWhole: true }),
    ['same'],
    (models, data, program) => {
      const { Top, accept, configurable, toObject } = models;
      if (changesValues(program) || !made(models, data)) return 'skipped';
      const settings = configurable(Top);
      settings.configure(data);
      const results = [new Top(data), new Top(accept(Top, data).value)].map(toObject);
      expect([...results, settings.asOptions()]).toEqual([data, data, data]);
      return 'same';
    },
  ));

test('a rendered form, submitted unchanged, gives the same model', () =>
  forAll(
    (program) => dataFor(program, { isWhole: true }),
    ['same'],
    (models, data) => {
      const { Top, accept, renderForm, toObject } = models;
      const model = made(models, data);
      if (!model) return 'skipped';
      const fields = submit(renderForm(model));
      // As `FormData` has them, and as a flat parser does.
      for (const body of [
        new URLSearchParams(fields),
        querystring.parse(String(new URLSearchParams(fields))),
      ]) {
        const { value, errors } = accept(Top, body);
        expect({ errors, value: toObject(new Top(value)) }).toEqual({ errors: [], value: toObject(model) });
      }
      return 'same';
    },
  ));

const withVariable = ({ ivars }) => [
  ...ivars.map(({ variable }) => variable),
  ...(ivars[0].inner ? withVariable(ivars[0].inner) : []),
];

test("no function of the user's runs more often than the docs say", () =>
  forAll(
    (program) => dataFor(program, { isWhole: true }),
    ['counted'],
    (models, data, program) => {
      const { Calls, Top, accept, configurable } = models;
      const callsOf = (action) => (Calls.list.splice(0), action(), Calls.list.splice(0).sort());
      const only = (calls, roles) => calls.filter((label) => roles.test(label));
      if (!made(models, data)) return 'skipped';
      const byNew = callsOf(() => new Top(data));
      expect(only(byNew, /default/)).toEqual([]);
      let value;
      expect(callsOf(() => ({ value } = accept(Top, data)))).toEqual(only(byNew, /cast|validate/));
      expect(callsOf(() => new Top(value))).toEqual(only(byNew, /validate|on_set|constructor/));
      const settings = configurable(Top);
      settings.configure({});
      const byConfigure = callsOf(() => settings.configure(data));
      const count = (calls, label) => calls.filter((one) => one === label).length;
      // Each new item starts from its default first, or from a variable and, if that is refused, the default.
      const startsOf = (label) =>
        withVariable(program).includes(label.split(' ')[0]) && /cast|validate/.test(label) ? 2 : 1;
      const limitFor = (label) =>
        count(byNew, label) + startsOf(label) * count(byConfigure, label.replace(/\..*/, ' constructor'));
      expect(byConfigure.filter((label) => count(byConfigure, label) > limitFor(label))).toEqual([]);
      return 'counted';
    },
  ));
