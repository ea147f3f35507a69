const { reactive } = require('vue');
const { define } = require('../support/models.js');

const { Prices, Casts, accept } = define(`
  class Casts { static count = 0; }
  const cents = (n) => { Casts.count++; if (n < 0) throw new Error('negative'); return n * 100; };
  class Prices { cents = ivar.kwarg({ cast: [cents] }); }`);
const native = Array.prototype;

// The new item equals one that the list has, so only its place tells them apart.
test.each([
  [(list) => list.push(100), [100, 200, 10000]],
  [(list) => list.unshift(100), [10000, 100, 200]],
  [(list) => list.splice(1, 0, 100), [100, 10000, 200]],
  [(list) => list.splice(0, 1, 100), [10000, 200]],
  [(list) => list.fill(100, 1), [100, 10000]],
  [(list) => (list[1] = 100), [100, 10000]],
  [(list) => (list[2] = 100), [100, 200, 10000]],
  [(list) => Object.assign(list, [200]), [20000, 200]],
  [(list) => native.push.call(list, 100), [100, 200, 10000]],
  [(list) => native.unshift.call(list, 100), [10000, 100, 200]],
])('%s casts the new item, once', (change, expected) => {
  const { cents } = new Prices({ cents: [1, 2] });
  Casts.count = 0;
  change(cents);
  expect([[...cents], Casts.count]).toEqual([expected, 1]);
});

test.each([
  [(list) => list.reverse(), [300, 200, 100]],
  [(list) => list.sort((a, b) => b - a), [300, 200, 100]],
  [(list) => list.copyWithin(0, 2), [300, 200, 300]],
  [(list) => list.shift(), [200, 300]],
  [(list) => (list[0] = list[2]), [300, 200, 300]],
  [(list) => ([list[0], list[1]] = [list[1], list[0]]), [200, 100, 300]],
  [(list) => native.splice.call(list, 0, 1), [200, 300]],
  [(list) => native.reverse.call(list), [300, 200, 100]],
  [(list) => native.sort.call(list, (a, b) => b - a), [300, 200, 100]],
  [(list) => ([list[0], list[list.length - 1]] = [list.at(-1), list[0]]), [300, 200, 100]],
  [(list) => list.forEach((item, at) => (list[at] = item)), [100, 200, 300]],
  [(list) => list.splice(0, list.length, ...list.filter((item) => item > 100)), [200, 300]],
])('%s moves items and casts none, under Vue too', (change, expected) => {
  for (const wrap of [(model) => model, reactive]) {
    const { cents } = wrap(new Prices({ cents: [1, 2, 3] }));
    change(cents);
    expect([...cents]).toEqual(expected);
  }
});

test('an added item is cast although an equal one has been read', () => {
  const { cents } = new Prices({ cents: [1] });
  cents.push(cents[0]);
  cents.unshift(cents[0]);
  cents.splice(0, 0, cents[1]);
  expect([...cents]).toEqual([10000, 10000, 100, 10000]);
});

test('a refused push names the index, and casts once', () => {
  const { cents } = new Prices({ cents: [1, 2] });
  Casts.count = 0;
  expect(() => cents.push(-1)).toThrow('at index 2');
  expect([[...cents], Casts.count]).toEqual([[100, 200], 1]);
});

test('an item that is added to accepted data is cast, although it equals one that was', () => {
  const { value } = accept(Prices, { cents: [1] });
  value.cents.push(100);
  expect([...new Prices(value).cents]).toEqual([100, 10000]);
});

test.each([
  [(list, first) => (list.push(4), (list[1] = first)), [100, 100, 300, 400]],
  [(list, first) => (list[1] = list[2] = first), [100, 100, 100]],
  [(list) => ((list.length = 0), (list[0] = 100)), [10000]],
  [(list) => (list.shift(), (list[0] = 100)), [10000, 300]],
])('%s moves an item that has been read only while the list holds it', (change, expected) => {
  const { cents } = new Prices({ cents: [1, 2, 3] });
  change(cents, cents[0]);
  expect([...cents]).toEqual(expected);
});
