import { Order } from './order.js';

console.log(JSON.stringify(new Order(1, { extras: ['olives'] })));
