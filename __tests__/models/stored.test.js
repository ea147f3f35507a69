// The fixture is the output of e3e5287, whose `__model` has no `nature`, `kind` or `assigns`. It is never written anew.
const fs = require('node:fs');
const { run } = require('../support/program.js');

const compiled = fs.readFileSync(require.resolve('../fixtures/models-without-kinds.js'), 'utf8');
const { Same, More, accept } = run(
  `${compiled}; Object.assign(module.exports, require('ivar-codemod/models'));`,
  { models: true, unbuilt: true },
).exports;

test('its defaults still give text its type', () => {
  expect(accept(More, new URLSearchParams('debug=false&size=07')).value).toEqual({
    cents: 100,
    debug: false,
    size: 7,
  });
  expect(['7', '07'].map((size) => accept(More, { size }).value.size)).toEqual([7, '07']);
});

test('a subclass of a readonly model still declares a name again, and stays readonly', () => {
  const made = [new Same(), new Same({ cents: 3 }), new Same(accept(Same, { cents: 3 }).value)];
  expect(made.map(({ cents }) => cents)).toEqual([100, 300, 300]);
  for (const model of [new Same(), new More()]) expect(() => (model.cents = 9)).toThrow('read-only');
});
