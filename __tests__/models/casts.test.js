const { cast, casts, defineCast, InvalidIvarError } = require('../../models/index.ts');
const { define } = require('../support/models.js');

test.each([
  ['string', 456, '456'],
  ['string', false, 'false'],
  ['integer', '456', 456],
  ['integer', ' -7 ', -7],
  ['integer', 3n, 3],
  ['float', '1.5e3', 1500],
  ['float', '.5', 0.5],
  ...['0', 'off', 'False', 'no', 0, false].map((value) => ['boolean', value, false]),
  ...['1', 'on', 'TRUE', 'yes', 1].map((value) => ['boolean', value, true]),
  ['time', '2024-02-29', new Date(Date.UTC(2024, 1, 29))],
  ['time', '2014-12-25 14:00:00 +0100', new Date(Date.UTC(2014, 11, 25, 13))],
  ['time', '2024-02-01T10:30', new Date(2024, 1, 1, 10, 30)],
  ['time', 'Thu, 01 Feb 2024 10:30:00 GMT', new Date(Date.UTC(2024, 1, 1, 10, 30))],
  ['time', 1000, new Date(1000)],
  ...['string', 'integer', 'float', 'boolean', 'time'].flatMap((name) => [
    [name, null, null],
    [name, undefined, undefined],
  ]),
])('%s casts %p', (name, value, expected) => expect(cast(value, name)).toEqual(expected));

test.each([
  ...['fore', '12px', '', '1.5', 1.5, '0x10', '1e3', true, [1], '9007199254740993'].map((value) => [
    'integer',
    value,
  ]),
  ...['', 'Infinity', NaN, '1,5'].map((value) => ['float', value]),
  ...['maybe', '', 2].map((value) => ['boolean', value]),
  ...[{}, ['a']].map((value) => ['string', value]),
  ...['2023-02-29', '2024-13-01', 'soon', '', '2024', new Date(NaN)].map((value) => ['time', value]),
])('%s refuses %p', (name, value) => expect(() => cast(value, name)).toThrow(InvalidIvarError));

test('Boolean takes anything, and Number refuses only what NaN would lose', () => {
  const { A } = define(
    'class A { on = ivar.kwarg({ cast: Boolean }); n = ivar.kwarg({ cast: Number, value: NaN }); }',
  );
  const given = ['woodpecker', 'yes', 2, {}, 'false', 'off', '0', '', 0];
  expect(given.map((on) => new A({ on }).on)).toEqual(given.map((_, at) => at < 4));
  expect([undefined, '0x10', '', true].map((n) => new A({ n }).n)).toEqual([NaN, 16, 0, 1]);
  expect(() => new A({ n: 'abc' })).toThrow('expected a number, got "abc"');
});

test('an ambiguous date is refused by name', () => {
  expect(() => cast('01/02/2024', 'time')).toThrow(/ambiguous.*got "01\/02\/2024"/);
});

test('an unknown cast gets a suggestion', () => {
  expect(() => cast(1, 'intger')).toThrow('Did you mean: integer?');
  expect(() => cast(1, 'toString')).toThrow('There is no cast');
});

test('registries extend one another', () => {
  const child = casts.extend();
  const grandchild = child.extend();
  defineCast('cents', (value, { unit = 100 }) => Math.round(cast(value, 'float') * unit));
  child.defineCast('integer', () => 'replaced');
  expect([grandchild.cast('1.5', 'cents'), cast('1.5', 'cents', { unit: 10 })]).toEqual([150, 15]);
  expect([grandchild.cast('1', 'integer'), cast('1', 'integer')]).toEqual(['replaced', 1]);
});

test('an ivar casts by name, by function and by item, and follows a replaced cast', () => {
  const { A, defineCast } = define(`class A {
    n = ivar.kwarg({ cast: 'integer' });
    tags = ivar.kwarg({ cast: (text) => text.split(',') });
    ids = ivar.kwarg({ cast: ['integer'], value: [] });
    code = ivar({ cast: 'code' });
  }`);
  defineCast('code', (value) => value.toUpperCase());
  const a = new A({ n: '1', tags: 'a,b', ids: ['2'] });
  a.tags.push('c');
  a.ids.push('3');
  a.code = 'x';
  expect({ ...a }).toEqual({ n: 1, tags: ['a', 'b', 'c'], ids: [2, 3], code: 'X' });
  expect(() => a.ids.push('x')).toThrow('A.ids: expected an integer at index 2, got "x"');
  expect(() => (a.tags = 5)).toThrow(/A\.tags: expected a value that its cast takes/);
  defineCast('code', (value) => value.toLowerCase());
  a.code = 'Y';
  expect(a.code).toBe('y');
});
