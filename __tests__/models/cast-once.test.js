const { z } = require('zod');
const { define } = require('../support/models.js');

const { Price, Order, Sale, Other, Positional, accept, configure, configurable, toObject, renderForm } =
  define(`
  const cents = (text) => Math.round(Number(text) * 100);
  class Price { cents = ivar.kwarg({ cast: cents }); tags = ivar.kwarg({ cast: (text) => text.split(',') }); }
  class Sale extends Price { note = ivar.kwarg({ cast: 'string' }); }
  class Other { cents = ivar.kwarg({ cast: cents }); }
  class Positional { cents = ivar.arg({ cast: cents }); tip = ivar({ cast: cents }); }
  class Order {
    total = ivar.kwarg({ component: Price });
    lines = ivar.kwarg({ component: [Positional] });
    steps = ivar.kwarg({ cast: [cents] });
  }`);

const accepted = () => accept(Price, new URLSearchParams('cents=1.50&tags=a,b')).value;
const PRICE = { cents: 150, tags: ['a', 'b'] };

test('what accept gives is plain, and is not cast again by anything that takes data', () => {
  expect(Reflect.ownKeys(accepted())).toEqual(['cents', 'tags']);
  const configured = new Price();
  expect(configure(configured, accepted())).toEqual({});
  for (const price of [
    new Price(accepted()),
    new Sale(accepted()),
    configured,
    accept(Price, accepted()).value,
  ])
    expect({ cents: price.cents, tags: [...price.tags] }).toEqual(PRICE);
});

test('nor at any depth, and an item that is added later is cast', () => {
  const params = { total: { cents: '2' }, lines: [{ cents: '3', tip: '4' }], steps: ['1'] };
  const { value } = accept(Order, params);
  value.steps.push('2');
  const configured = new Order();
  configure(configured, value);
  for (const order of [new Order(value), configured])
    expect(toObject(order)).toEqual({
      total: { cents: 200 },
      lines: [{ cents: 300, tip: 400 }],
      steps: [100, 200],
    });
});

test('a copy, a changed value and another class get the cast', () => {
  const { value } = accept(Price, { cents: '1.50' });
  expect([new Price({ ...value }).cents, new Other(value).cents]).toEqual([15000, 15000]);
  expect(new Price(Object.assign(value, { cents: '2' })).cents).toBe(200);
  expect(new Positional('1').cents).toBe(100);
});

test('toObject and asOptions give data that is cast already', () => {
  expect(toObject(new Price(toObject(new Price(accepted()))))).toEqual(PRICE);
  const settings = configurable(Price);
  settings.configure({ cents: '1.50' });
  expect(toObject(new Price(settings.asOptions({ tags: 'a,b' })))).toEqual(PRICE);
});

test('a form shows what the value was cast from', () => {
  expect(renderForm(new Price(accepted())).match(/value="[^"]*"/g)).toEqual(['value="1.50"', 'value="a,b"']);
});

test('nor where a subclass hands on a copy of the options with a new default', () => {
  const { Dollars, accept } = define(`
    class Money { cents = ivar.kwarg({ cast: (n) => n * 100 }); unit = ivar.kwarg({ value: 'EUR' }); }
    class Dollars extends Money { unit = ivar.kwarg({ value: 'USD' }); }`);
  expect({ ...new Dollars(accept(Dollars, { cents: 2 }).value) }).toEqual({ cents: 200, unit: 'USD' });
});

test("a schema's transform runs once", () => {
  const { A, accept } = define('class A { static schema; n = ivar.kwarg({ validate: A.schema }); }');
  A.schema = z.string().transform((text) => text.length);
  expect(new A(accept(A, { n: 'abc' }).value).n).toBe(3);
});
