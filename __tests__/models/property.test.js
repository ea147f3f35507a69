const fc = require('fast-check');
const { define } = require('../support/models.js');

const SETTINGS = { seed: Number(process.env.SEED ?? 20240), numRuns: Number(process.env.RUNS ?? 400) };

const { Order, Item, accept, configure, toObject } = define(`
  class Item { count = ivar.kwarg({ cast: 'integer', value: 1 }); label = ivar.kwarg({ cast: 'string' }); }
  class Order {
    paid = ivar.kwarg({ cast: 'boolean', value: false });
    size = ivar.kwarg({ allowed: ['s', 'm'], value: 's' });
    first = ivar.kwarg({ component: Item });
    items = ivar.kwarg({ component: [Item] });
    named = ivar.kwarg({ component: { '*': Item } });
    free = ivar.kwarg({ value: {} });
    total() {}
  }`);

const KEYS = [
  'paid',
  'size',
  'first',
  'items',
  'named',
  'free',
  'count',
  'label',
  'total',
  '0',
  '__proto__',
  'constructor',
  'prototype',
  'toString',
];
const leaf = fc.constantFrom(null, true, 0, 1.5, '', '7', 'm', 'off', 'fore');
const { object: data } = fc.letrec((tie) => ({
  value: fc.oneof({ maxDepth: 4 }, leaf, tie('object'), fc.array(tie('value'), { maxLength: 2 })),
  object: fc
    .array(fc.tuple(fc.constantFrom(...KEYS), tie('value')), { maxLength: 5 })
    .map(Object.fromEntries),
}));
const form = fc
  .array(fc.tuple(fc.array(fc.constantFrom(...KEYS, ''), { minLength: 1, maxLength: 4 }), leaf.map(String)), {
    maxLength: 6,
  })
  .map(
    (fields) =>
      new URLSearchParams(
        fields.map(([[first, ...rest], value]) => [first + rest.map((key) => `[${key}]`).join(''), value]),
      ),
  );

const prototypes = () =>
  [Object, Array, Order, Item].map(({ prototype }) => Object.getOwnPropertyNames(prototype).join());

function expectValid({ paid, size, first, items, named, free }) {
  const orNull = (value, test) => expect(value === null || value === undefined || test(value)).toBe(true);
  orNull(paid, (value) => typeof value === 'boolean');
  orNull(size, (value) => value === 's' || value === 'm');
  for (const item of [first, ...(items ?? []), ...Object.values(named ?? {})]) {
    orNull(item?.count, Number.isInteger);
    orNull(item?.label, (value) => typeof value === 'string');
    expect(['count', 'label']).toEqual(expect.arrayContaining(Object.keys(item ?? {})));
  }
  expect(JSON.stringify([free, named])).not.toMatch(/"(__proto__|constructor|prototype)"/);
}

test('configure never throws, keeps the model valid and its input untouched, and is repeatable', () => {
  const before = prototypes();
  fc.assert(
    fc.property(data, (given) => {
      const text = JSON.stringify(given);
      const order = new Order();
      const errors = Object.keys(configure(order, given));
      const once = toObject(order);
      expectValid(once);
      expect([Object.getPrototypeOf(order), order.total, JSON.stringify(given)]).toEqual([
        Order.prototype,
        Order.prototype.total,
        text,
      ]);
      if (Object.hasOwn(given, 'count')) expect(errors).toContain('.count');
      configure(order, given);
      expect(toObject(order)).toEqual(once);
    }),
    SETTINGS,
  );
  expect(prototypes()).toEqual(before);
});

test('accept never throws, and what it gives is valid, makes an instance, and is accepted again as it is', () => {
  const before = prototypes();
  fc.assert(
    fc.property(fc.oneof(data, form), (given) => {
      const { value, errors } = accept(Order, given);
      expectValid(value);
      expect(['paid', 'size', 'first', 'items', 'named', 'free']).toEqual(
        expect.arrayContaining(Object.keys(value)),
      );
      expect(new Order(value)).toBeInstanceOf(Order);
      if (errors.length === 0) expect(accept(Order, value)).toEqual({ value, errors: [] });
    }),
    SETTINGS,
  );
  expect(prototypes()).toEqual(before);
});
