import { Order } from './order.js';

console.log(JSON.stringify(new Order(1, { extras: ['olives'] })));

import.meta.hot?.accept('./order.js', (next) => new next.Order(2));
