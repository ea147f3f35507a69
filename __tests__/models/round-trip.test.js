// Forms for declarations that the generated programs do not cover.
const { submit } = require('../support/browser-form.js');
const { define } = require('../support/models.js');

function roundTrip(options, given, change = () => {}) {
  const { A, acceptOrThrow, renderForm } = define(`class A { a = ivar.kwarg({ ${options} }); }`);
  const model = new A({ a: given });
  change(model.a);
  const html = renderForm(model);
  return { html, value: new A(acceptOrThrow(A, new URLSearchParams(submit(html)))).a };
}

test.each([
  ["[Boolean, 'auto']", 'auto', 'text'],
  ["[Boolean, 'auto']", true, 'checkbox'],
  ["[Number, 'all']", 'all', 'text'],
  ['[Boolean, Number]', 1, 'number'],
  ['[Number, Boolean]', false, 'checkbox'],
])('under allowed: %s, %j gets a field that can hold it', (allowed, given, type) => {
  const { html, value } = roundTrip(`allowed: ${allowed}`, given);
  expect(html).toContain(`type="${type}" id="ivar-a"`);
  expect(value).toBe(given);
});

test.each([
  ['new Date(v)', '2024-01-01', (date) => date.setUTCFullYear(2030), '2030-01-01T00:00:00.000Z'],
  ['new Date(v)', 1.7e12, undefined, '2023-11-14T22:13:20.000Z'],
  ['new Date(Date.parse(v) + 1000)', '2024-01-01', undefined, '2024-01-01T00:00:01.000Z'],
  ['new URL(v)', 'http://localhost/a', (url) => (url.pathname = '/b'), 'http://localhost/b'],
])('%s from %j comes back as the model holds it', (cast, given, change, expected) => {
  expect(roundTrip(`cast: (v) => ${cast}`, given, change).value.toJSON()).toBe(expected);
});

test.each(['cast: (v) => [].concat(v)', 'cast: (v) => new Set(v)', "desc: 'no type'"])(
  'the field for one more item adds none under %s',
  (options) => expect([...roundTrip(options, ['a']).value]).toEqual(['a']),
);
