import { Delivery } from './delivery.js';

console.log(new Delivery(1, { size: 'large' }, 'by the harbour'));
