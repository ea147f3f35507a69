const { open, until } = require('./browser.js');
const { install, installByDocs, ORDER, TRACES, WARNING } = require('./project.js');

const warningsIn = (logged) => logged.filter((text) => text.includes('unknown instance variable'));

test.each([
  ['vite', '6.4.6', 'src/order.ts'],
  ['vite', '7.3.8', 'src/order.ts'],
  ['vite', '8.4.4', 'src/order.ts'],
  ['vite-babel', '8.4.4', 'src/order.js'],
])(
  '%s %s warns in the console, again after a hot update, and not once built',
  async (example, vite, file) => {
    const project = installByDocs(example, { vite });
    const loopback = ['--host', '127.0.0.1', '--port', '0'];
    const { page, logged } = await open((await project.serve('dev', loopback)).url);
    await until(
      () => logged.includes(ORDER) && logged.some((text) => text.includes('connected')),
      () => logged,
    );
    expect(warningsIn(logged)[0]).toMatch(WARNING);

    await page.evaluate(() => (window.notReloaded = true));
    project.write(file, `\n${project.read(file)}`);
    await until(
      () => warningsIn(logged).some((text) => text.startsWith(`${file}:9:17`)),
      () => logged,
    );
    expect(await page.evaluate(() => window.notReloaded)).toBe(true);

    project.npm('run', 'build');
    expect(project.output('dist')).not.toMatch(TRACES);
    const built = await open((await project.serve('start', loopback)).url);
    await until(
      () => built.logged.length > 0,
      () => built.logged,
    );
    expect(built.logged).toEqual([ORDER]);
  },
);

test('Next.js warns on the server and in the console, and not once built', async () => {
  const project = install('next', { needsNode22: true });
  const loopback = ['--hostname', '127.0.0.1', '--port', '0'];
  project.npm('run', 'build');
  expect(project.output('.next/static')).not.toMatch(TRACES);
  const built = await open((await project.serve('start', loopback)).url);
  expect([
    await built.page.textContent('#order'),
    built.logged.filter((text) => !text.includes('404')),
  ]).toEqual([ORDER, []]);

  const server = await project.serve('dev', loopback);
  const { page, logged } = await open(server.url);
  await until(
    () => warningsIn(logged).length > 0,
    () => logged,
  );
  expect(await page.textContent('#order')).toBe(ORDER);
  expect(warningsIn(logged)[0]).toMatch(WARNING);
  expect(server.output()).toMatch(WARNING);
});

test("what a model's form submits, accept reads", async () => {
  const server = await install('models').serve('start', [], { PORT: '0', SHOP_MAX_ORDERS: '7' });
  const { page } = await open(server.url);
  expect([
    await page.getByLabel('Name').inputValue(),
    await page.getByLabel('Max orders').inputValue(),
  ]).toEqual(['Corner "Slice" <shop>', '7']);
  await page.getByLabel('Size').selectOption('large');
  await page.getByLabel('Delivers').uncheck();
  await page.getByLabel('Toppings 2').fill('olives & <b>');
  await page.getByLabel('Heat').fill('300');
  await page.getByRole('button', { name: 'Save' }).click();
  await until(() => server.output().includes('{"name"'), server.output);
  expect(JSON.parse(/\{"name".*/.exec(server.output())[0])).toEqual({
    name: 'Corner "Slice" <shop>',
    size: 'large',
    maxOrders: 7,
    delivers: false,
    opened: '2020-05-01T00:00:00.000Z',
    toppings: ['basil', 'olives & <b>'],
    oven: { heat: 300 },
  });
  await page.getByText('basil, olives & <b>').waitFor();
  await page.getByLabel('Heat').fill('900');
  await page.getByRole('button', { name: 'Save' }).click();
  await page.getByText('oven.heat expected').waitFor();
});
