import { Order } from './order.ts';

console.log(JSON.stringify(new Order(1, { extras: ['olives'] })));

import.meta.hot?.accept('./order.ts', (next) => new next.Order(2));
