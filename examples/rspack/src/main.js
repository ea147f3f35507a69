import { Order } from './order.ts';

console.log(JSON.stringify(new Order(1, { extras: ['olives'] })));
