const { inspect } = require('node:util');
const { define } = require('../support/models.js');

const models = define(`
  const fail = (value) => { throw new Error('bad ' + value); };
  class Db { password = ivar.kwarg({ shown: false }); }
  class Login { pin = ivar.kwarg({ cast: 'integer', value: 'hunter2'.length }); word = ivar.kwarg({ value: 'hunter2' }); }
  class App {
    key = ivar.kwarg({ shown: false, cast: JSON.parse });
    url = ivar.kwarg({ shown: false, cast: (text) => new URL(text) });
    list = ivar.kwarg({ shown: false, cast: [fail] });
    checked = ivar.kwarg({ shown: false, validate: fail });
    worded = ivar.kwarg({ shown: false, validate: () => false, message: (value) => value + ' is wrong' });
    db = ivar.kwarg({ component: Db, value: { password: 'hunter2' } });
    login = ivar.kwarg({ component: Login, shown: false });
    other = ivar.kwarg({ allowed: Db, factory: () => new Db({ password: 'hunter2' }) });
  }`);
const { App, accept, configure } = models;

test.each([
  { key: 'hunter2' },
  { url: 'postgres//me:hunter2@db' },
  { list: ['hunter2'] },
  { checked: 'hunter2' },
  { worded: 'hunter2' },
  { db: 'me:hunter2@db' },
  { login: { pin: 'hunter2' } },
])('no error shows %j', (data) => {
  const errors = [...Object.values(configure(new App(), data)), ...accept(App, data).errors];
  try {
    new App(data);
  } catch (error) {
    errors.push(error);
  }
  expect(errors).toHaveLength(3);
  expect(
    errors.map((error) => inspect([error.message ?? error, { ...error }], { depth: 9 })).join(),
  ).not.toContain('hunter2');
});

test('nor does a template, a form, a display or the console', () => {
  const app = new App();
  for (const text of [models.template(App), models.renderForm(app), models.renderDisplay(app), inspect(app)])
    expect([text.includes('ther'), text.includes('hunter2')]).toEqual([true, false]);
});
