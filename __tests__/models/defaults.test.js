// A default gives text its type, without running the user's code for that.
const { define } = require('../support/models.js');

const withDefault = (options) =>
  define(`class Runs { static count = 0; }
    const next = () => ++Runs.count;
    const LIMITS = { size: 3 };
    class A { static { ivar.model(); } other = ivar.kwarg({ value: true }); x = ivar.kwarg({ ${options} }); }`);

test.each([
  'factory: next',
  'factory: () => ++Runs.count',
  'lazy: next',
  'lazy: true, value: next()',
  'factory: () => 2n ** 64n',
  'factory: () => process.env.NO_SUCH_NAME || 0',
])('%s does not run for a given value, from any source', (options) => {
  const { A, Runs, accept, configure } = withDefault(options);
  const a = new A({ x: 0 });
  for (const x of ['u-7', '7', 'false'])
    for (const data of [{ x }, new URLSearchParams({ x })]) {
      expect(accept(A, data)).toMatchObject({ value: { x }, errors: [] });
      expect([configure(a, data), a.x]).toEqual([{}, x]);
    }
  expect(Runs.count).toBe(0);
});

test("a value with a call is evaluated for text, and for 'false'", () => {
  const { A, Runs, accept } = withDefault('value: next()');
  expect([accept(A, { x: '7' }).value.x, Runs.count]).toEqual(['7', 0]);
  expect([accept(A, new URLSearchParams('x=7')).value.x, Runs.count]).toEqual([7, 1]);
  const flagged = withDefault('value: [1].includes(2)');
  expect(flagged.accept(flagged.A, { x: 'false' }).value.x).toBe(false);
});

test.each([
  ['value: LIMITS.size * 2', '7', 7],
  ["value: process.env.NODE_ENV !== 'production'", 'false', false],
  ['value: Number(process.env.NO_SUCH_NAME) || 80', '7', 7],
  ['value: !this.other', 'true', true],
  ['factory: () => next() > 1', 'false', false],
  ['factory() { return [next() * 2]; }', '7', [7]],
  ['factory: () => ({ on: !next() })', { on: 'false' }, { on: false }],
  ['factory: () => new Date(next())', '2024-02-01', new Date('2024-02-01')],
  ['lazy: (a) => !a.other', 'true', true],
  ["lazy: 'other'", 'false', false],
])('%s shows its type', (options, x, expected) => {
  const { A, Runs, accept, asText } = withDefault(options);
  expect([{ x }, asText({ x })].map((data) => accept(A, data).value.x)).toEqual([expected, expected]);
  expect(Runs.count).toBe(0);
});

test('accept makes no instance, also of a class that is no model', () => {
  const { Plain, accept } = define(
    `class Plain { static made = 0; on = ivar.kwarg({ value: true }); constructor() { Plain.made++; } }`,
  );
  expect([accept(Plain, new URLSearchParams('on=false')).value, Plain.made]).toEqual([{ on: 'false' }, 0]);
});

test('configure sets the data of a new item after its constructor, over defaults that it may replace', () => {
  const { Order, configure, configErrors } = define(`
    class Item {
      tags = ivar.kwarg({ value: [], validate: (tags) => tags.length > 0 });
      options = ivar.kwarg({ value: { a: 1 } });
      count = ivar.kwarg({ cast: 'integer' });
      constructor() { this.count = 3; }
    }
    class Order { items = ivar.kwarg({ component: [Item] }); }`);
  const order = new Order();
  const errors = configure(order, { items: [{ tags: ['a'], count: '9', options: { b: 2 } }, {}] });
  expect({ ...order.items[0] }).toEqual({ tags: ['a'], count: 9, options: { a: 1, b: 2 } });
  expect(Object.keys(errors)).toEqual(['.items[1].tags']);
  order.items[1].tags = ['b'];
  expect(configErrors(order)).toEqual({});
  expect(() => (order.items[0].count = 'x')).toThrow('expected an integer');
});
