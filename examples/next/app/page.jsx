'use client';

import { ivar } from 'ivar-codemod';
import { useState } from 'react';
import { Order } from '../src/order.js';

class Basket {
  order = ivar.arg();
}

export default function Page() {
  const [basket] = useState(() => new Basket(new Order(1, { extras: ['olives'] })));
  return <p id="order">{JSON.stringify(basket.order)}</p>;
}
