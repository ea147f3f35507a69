import { Receipt } from './billing/receipt.js';
import { Tariff } from './billing/tariff.js';
import { Bike } from './fleet/bike.js';
import { Ride } from './fleet/ride.js';
import { Station } from './fleet/station.js';

const harbour = new Station('Harbour', 2);
harbour.dock(new Bike(7, { electric: true }));
harbour.dock(new Bike(8));

const ride = new Ride(harbour.release(), 20);
console.log(String(new Receipt(ride, new Tariff({ unlock: 100, perMinute: 10 }))));
