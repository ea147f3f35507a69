import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Tariff } from '../src/billing/tariff.js';
import { Bike } from '../src/fleet/bike.js';
import { Ride } from '../src/fleet/ride.js';

test('a minute on an e-bike costs double', () => {
  const tariff = new Tariff({ unlock: 100, perMinute: 10 });
  assert.equal(tariff.priceOf(new Ride(new Bike(8), 20)), 300);
  assert.equal(tariff.priceOf(new Ride(new Bike(7, { electric: true }), 20)), 500);
});
