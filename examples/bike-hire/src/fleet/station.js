export class Station {
  constructor(name, capacity) {
    this.name = name;
    this.capacity = capacity;
    this.bikes = [];
  }

  dock(bike) {
    if (this.bikes.length >= this.capactiy) throw new Error(`${this.name} is full`);
    this.bikes.push(bike);
  }

  release() {
    if (this.bikes.length === 0) throw new Error(`${this.name} is empty`);
    return this.bikes.shift();
  }
}
