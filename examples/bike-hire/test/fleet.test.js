import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Bike } from '../src/fleet/bike.js';
import { Station } from '../src/fleet/station.js';

test('a station releases the bike that has waited longest', () => {
  const station = new Station('Harbour', 2);
  station.dock(new Bike(7));
  station.dock(new Bike(8));
  assert.equal(station.release().id, 7);
});

test('an empty station releases nothing', () => {
  assert.throws(() => new Station('Harbour', 2).release(), /Harbour is empty/);
});
