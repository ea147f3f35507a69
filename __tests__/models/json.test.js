// An object that nothing marks as text may be JSON or YAML.
const { define, messagesOf } = require('../support/models.js');

const { A, accept, asText, configure, toObject } = define(`
  class Item { sku = ivar.kwarg({ allowed: String }); }
  class A {
    cells = ivar.kwarg({ cast: ['string'] });
    origin = ivar.kwarg({ value: '*' });
    role = ivar.kwarg({ allowed: ['user', 'admin', 2] });
    age = ivar.kwarg({ cast: 'integer' });
    count = ivar.kwarg({ value: 0 });
    debug = ivar.kwarg({ value: false });
    sizes = ivar.kwarg({ value: [1] });
    hosts = ivar.kwarg({ allowed: [Array, 'all'] });
    limit = ivar.kwarg({ allowed: Number });
    due = ivar.kwarg({ allowed: Date });
    extra = ivar.kwarg();
    items = ivar.kwarg({ component: [Item] });
  }`);

function bothWays(data) {
  const [model, { value, errors }] = [new A(), accept(A, data)];
  expect([errors, messagesOf(configure(model, data))]).toEqual([[], {}]);
  const [key] = Object.keys(data);
  expect(toObject(model)[key]).toEqual(value[key]);
  return { [key]: value[key] };
}

test.each([
  { cells: ['a', '', 'c'] },
  { origin: ['a.com', 'b.com'] },
  ...['12345678901234567890', '0755', '1.10', '1e3', ' 3', '-0', '5s', ''].map((count) => ({ count })),
  ...['maybe', 'no', '1', 'TRUE'].map((debug) => ({ debug })),
  { sizes: ['01', '', null] },
  { sizes: { 3: 'a' } },
  { sizes: '' },
  { hosts: 'all' },
  { extra: { '~:97': 1 } },
])('%j stays as it is', (data) => expect(bothWays(data)).toEqual(data));

test.each([
  [{ count: '3' }, { count: 3 }],
  [{ limit: '-1.5' }, { limit: -1.5 }],
  [{ debug: 'false' }, { debug: false }],
  [{ role: '2' }, { role: 2 }],
  [{ due: '2024-02-01' }, { due: new Date('2024-02-01') }],
  [{ due: '2024-02-01T10:00:00Z' }, { due: new Date('2024-02-01T10:00Z') }],
  [{ cells: 'a' }, { cells: ['a'] }],
  [{ sizes: { 0: '1', 1: '02' } }, { sizes: [1, '02'] }],
  [{ items: { sku: 'a' } }, { items: [{ sku: 'a' }] }],
])('%j is read, since nothing is lost', (data, value) => expect(bothWays(data)).toEqual(value));

test.each([
  [{ role: ['user', 'admin'] }, 'role expected "user" or "admin" or 2, got ["user", "admin"]'],
  [{ age: ['1', '2'] }, 'age expected an integer, got ["1", "2"]'],
  [{ age: '' }, 'age expected an integer, got ""'],
  [{ limit: '0755' }, 'limit expected number, got "0755"'],
  [{ items: [{ sku: ['a', 'b'] }] }, 'items[0].sku expected string, got ["a", "b"]'],
  [{ items: { 3: { sku: 'a' } } }, 'items expected a list, got an object'],
  [{ items: '' }, 'items expected a list, got ""'],
])('%j is refused, but passes as text', (data, error) => {
  expect(accept(A, data).errors).toEqual([error]);
  expect(Object.keys(configure(new A(), data))).toHaveLength(1);
  expect([accept(A, asText(data)).errors, configure(new A(), asText(data))]).toEqual([[], {}]);
});

test('a key with a dot leaves the ivar of its first part alone', () => {
  expect(accept(A, { origin: 'a', 'origin.port': 1 }).value.origin).toBe('a');
});
