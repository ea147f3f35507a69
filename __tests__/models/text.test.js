const { once } = require('node:events');
const express = require('express');
const fc = require('fast-check');
const { submit } = require('../support/browser-form.js');
const { define, messagesOf } = require('../support/models.js');

const { Form, Plain, accept, asText, configure, renderForm, toObject } = define(`
  class Item {
    sku = ivar.kwarg({ cast: 'string' });
    count = ivar.kwarg({ value: 1 });
    gift = ivar.kwarg({ value: true });
  }
  class Form {
    name = ivar.kwarg({ value: 'x' });
    age = ivar.kwarg({ cast: 'integer' });
    admin = ivar.kwarg({ value: true });
    debug = ivar.kwarg({ factory: () => false });
    size = ivar.kwarg({ allowed: [1, 2, 'all'] });
    at = ivar.kwarg({ cast: Date });
    cents = ivar.kwarg({ cast: (text) => Math.round(text * 100) });
    sizes = ivar.kwarg({ value: [1, 2] });
    tags = ivar.kwarg({ cast: ['string'], value: ['a'] });
    options = ivar.kwarg({ value: { on: false, deep: { ratio: 1 } } });
    first = ivar.kwarg({ component: Item });
    items = ivar.kwarg({ component: [Item], value: [{ sku: 'default' }] });
    named = ivar.kwarg({ component: { '*': Item }, value: { main: {} } });
    to = ivar.kwarg({ component: { oneOrMany: Item } });
    color = ivar.kwarg();
  }
  class Plain { admin = ivar.kwarg({ value: true }); }`);

let server;
beforeAll(async () => {
  const echo = (request, response) => response.json(request.body ?? request.query);
  const app = express().get('/', echo);
  for (const extended of [true, false]) app.post(`/${extended}`, express.urlencoded({ extended }), echo);
  server = app.listen(0, '127.0.0.1');
  await once(server, 'listening');
});
afterAll(() => server.close().closeAllConnections());

/** The fields as every kind of source delivers them. */
async function sourcesOf(fields) {
  const body = new URLSearchParams(fields);
  const form = new FormData();
  body.forEach((value, name) => form.append(name, value));
  const url = `http://127.0.0.1:${server.address().port}/`;
  const requests = [
    fetch(`${url}?${body}`),
    ...[true, false].map((path) => fetch(url + path, { method: 'POST', body })),
  ];
  return [body, form, ...(await Promise.all(requests.map(async (request) => (await request).json())))];
}

test.each([
  ['admin=false&debug=false', { admin: false, debug: false }],
  ['admin=false&admin=true&age=', { admin: true }],
  ['sizes=3&tags=b', { sizes: [3], tags: ['b'] }],
  ['sizes[]=3&sizes[]=4&sizes[]=', { sizes: [3, 4] }],
  ['color[]=r&color[]=g', { color: ['r', 'g'] }],
  ['color=r&color=g', { color: ['r', 'g'] }],
  ['options[on]=false&size=2', { options: { on: false }, size: 2 }],
  ['items[][sku]=a&items[][sku]=b', { items: [{ sku: 'a' }, { sku: 'b' }] }],
  [
    'items[][sku]=a&items[][count]=2&items[][sku]=b&items[][count]=3',
    { items: [{ count: 2 }, { count: 3 }] },
  ],
  ['items[sku]=a&to[sku]=b', { items: [{ sku: 'a' }], to: { sku: 'b' } }],
  ['to[0][sku]=b', { to: [{ sku: 'b' }] }],
])('every source of text reads %s alike', async (query, value) => {
  const [first, ...others] = (await sourcesOf(query)).map((source) => accept(Form, asText(source)));
  expect(first).toMatchObject({ value, errors: [] });
  for (const other of others) expect(other).toEqual(first);
});

test.each([
  ['admin=false&debug=false&age=3&size=2', { admin: false, debug: false, age: 3, size: 2 }],
  ['sizes=3&tags=b&options[on]=true', { sizes: [3], tags: ['b'], options: { on: true } }],
  ['sizes[]=3&sizes[]=4&color=r&color=g', { sizes: [3, 4], color: ['r', 'g'] }],
  [
    'items[0][count]=2&items[1][count]=3&to[sku]=b',
    { items: [{ count: 2 }, { count: 3 }], to: { sku: 'b' } },
  ],
  ['items[sku]=a&named[main][gift]=false', { items: [{ sku: 'a' }], named: { main: { gift: false } } }],
])('a body or a query needs no mark for %s', async (query, value) => {
  for (const source of await sourcesOf(query))
    expect(accept(Form, source)).toMatchObject({ value, errors: [] });
});

test('what cannot be read is an error, and is never dropped', async () => {
  for (const source of await sourcesOf('admin=maybe&sizes[]=x'))
    expect(accept(Form, asText(source)).errors).toEqual([
      'admin expected a boolean, got "maybe"',
      'sizes expected a number, got "x"',
    ]);
  expect(accept(Form, new URLSearchParams('age[]=1&age[]=2')).errors).toEqual([
    'age expected an integer, got ["1", "2"]',
  ]);
  expect(accept(Form, asText({ items: [{ sku: ['a', 'b'], count: '2' }] })).errors).toEqual([
    expect.stringContaining('once for each item'),
  ]);
});

test('configure reads a boolean too, also for a class that is no model', () => {
  const [form, plain] = [new Form(), new Plain()];
  expect(
    messagesOf(configure(form, { admin: 'false', sizes: ['3'], tags: 'b', options: { on: 'true' } })),
  ).toEqual({});
  expect(toObject(form)).toMatchObject({ admin: false, sizes: [3], tags: ['b'], options: { on: true } });
  configure(plain, { admin: 'false' });
  expect(plain.admin).toBe(false);
});

test('configure takes a form from every source', async () => {
  const filled = new Form({ admin: false, sizes: [], items: [{ sku: 'a', gift: false }] });
  for (const source of await sourcesOf(submit(renderForm(filled)))) {
    const form = new Form();
    expect(configure(form, source)).toEqual({});
    expect(toObject(form)).toMatchObject({ admin: false, sizes: [], items: [{ sku: 'a', gift: false }] });
  }
});

test('a form tells the types that only an instance shows', async () => {
  const plain = new Plain({ admin: false });
  for (const source of await sourcesOf(submit(renderForm(plain))))
    expect(accept(Plain, source)).toEqual({ value: { admin: false }, errors: [] });
  for (const mark of ['{', 'null', '{"admin":"constructor"}', '{"admin":7}'])
    expect(accept(Plain, { admin: 'false', '_ivar-form': mark }).value).toEqual({ admin: 'false' });
});

test('whatever renderForm writes, accept reads back equal, from every source', async () => {
  const text = fc.string({ unit: fc.constantFrom(...'ab1 .[]&=%+"<~:é😀'), maxLength: 4 });
  const number = fc.oneof(fc.integer(), fc.constantFrom(0.5, 1e21, 1e-7));
  const list = (item) => fc.array(item, { maxLength: 3 });
  const item = fc.record({ sku: text, count: number, gift: fc.boolean() }, { noNullPrototype: true });
  const data = fc.record({
    name: text,
    age: fc.option(fc.integer(), { nil: undefined }),
    admin: fc.boolean(),
    debug: fc.boolean(),
    size: fc.constantFrom(undefined, 1, 2, 'all'),
    at: fc.date({ min: new Date(0), max: new Date(4e12), noInvalidDate: true }),
    cents: fc.nat(9999).map((cents) => (cents / 100).toFixed(2)),
    sizes: list(number),
    tags: list(text.filter(Boolean)),
    options: fc.record({ on: fc.boolean(), deep: fc.record({ ratio: number }) }),
    first: item,
    items: list(item),
    named: fc.dictionary(text, item, { maxKeys: 3 }),
    to: fc.oneof(item, list(item)),
    color: text,
  });
  const readsBack = async (given, root) => {
    const form = new Form(given);
    for (const source of await sourcesOf(submit(renderForm(form, { root })))) {
      const { value, errors } = accept(Form, source, { root });
      expect({ value: toObject(new Form(value)), errors }).toEqual({ value: toObject(form), errors: [] });
    }
  };
  await fc.assert(fc.asyncProperty(data, fc.constantFrom(undefined, 'form'), readsBack), {
    seed: Number(process.env.SEED ?? 20240),
    numRuns: Number(process.env.RUNS ?? 100),
  });
}, 120_000);
