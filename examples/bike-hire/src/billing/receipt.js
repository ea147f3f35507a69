export class Receipt {
  constructor(ride, tariff) {
    this.ride = ride;
    this.tariff = tariff;
  }

  toString() {
    const euros = (this.tariff.priceOf(this.ride) / 100).toFixed(2);
    return `${this.ride.minutes} minutes on ${this.ride.bike.describe()}: ${euros} EUR`;
  }
}
