export class Order {
  constructor(id, { size, extras = [] }) {
    this.id = id;
    this.size = size;
    this.extras = extras;
  }

  count() {
    return this.extars.length;
  }
}
