import { ivar } from 'ivar-codemod';
import { Oven } from './oven.js';
import { Order } from './order.js';

jest.mock(
  './oven.js',
  () => ({
    Oven: class {
      heat = ivar.arg({ value: 200 });
    },
  }),
  { virtual: true },
);

test('an order has its own extras', () => {
  expect(new Order(1).extras).not.toBe(new Order(2).extras);
});

test('macros work in a mock', () => {
  expect(new Oven().heat).toBe(200);
});
