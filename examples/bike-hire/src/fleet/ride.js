export class Ride {
  constructor(bike, minutes) {
    // A started minute is paid in full.
    minutes = Math.ceil(minutes);
    this.bike = bike;
    this.minutes = minutes;
  }
}
