/** Prices are in cents. */
export class Tariff {
  constructor({ unlock, perMinute }) {
    this.unlock = unlock;
    this.perMinute = perMinute;
  }

  priceOf(ride) {
    return this.unlock + this.perMinute * ride.minutes * (ride.bike.electric ? 2 : 1);
  }
}
