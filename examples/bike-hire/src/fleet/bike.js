export class Bike {
  constructor(id, { electric = false } = {}) {
    this.id = id;
    this.electric = electric;
  }

  describe() {
    return `${this.electric ? 'e-bike' : 'bike'} ${this.id}`;
  }
}
