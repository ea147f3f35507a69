import { Order } from './order.js';

export class Delivery extends Order {
  constructor(id, options, address, tip) {
    super(id, options);
    this.address = address;
    this.tip = tip || 0;
  }
}
