import { expect, test } from 'vitest';
import { Order } from './order.ts';

test('an order has its own extras', () => {
  expect(new Order().extras).not.toBe(new Order().extras);
});
