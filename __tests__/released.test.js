// What earlier releases migrated, compiled and reported. The fixtures are never written anew.
const fs = require('node:fs');
const { join } = require('node:path');
const { build, ENVS } = require('./support/program.js');
const { scratch } = require('./support/scratch.js');

const FIXTURES = join(__dirname, 'fixtures/released');

describe.each(fs.readdirSync(FIXTURES))('format %s', (version) => {
  const read = (name) => fs.readFileSync(join(FIXTURES, version, name), 'utf8');
  const filesOf = (folder) =>
    Object.fromEntries(
      fs.readdirSync(join(FIXTURES, version, folder)).map((name) => [name, read(`${folder}/${name}`)]),
    );
  const projectOf = (files) => scratch({ 'package.json': '{ "type": "module" }', ...files }).link();
  const built = (files, env) =>
    Object.fromEntries(
      Object.entries(files).map(([name, text]) => [
        name.replace(/ts$/, 'js'),
        build(text, { env, file: `src/${name}` }).code,
      ]),
    );
  const expectSameRun = (files, env) =>
    expect(projectOf(files).node(['main.js'])).toMatchObject({
      stdout: read('stdout.txt'),
      stderr: env === 'production' ? '' : read('warnings.txt'),
    });

  describe.each(ENVS)('in %s', (env) => {
    test('compiled code runs', () => expectSameRun(filesOf(env), env));

    test('migrated source compiles to the same behaviour', () =>
      expectSameRun(built(filesOf('src'), env), env));

    test.each(['shapes.js', 'written.js'])('%s as compiled then works with the rest compiled now', (name) =>
      expectSameRun({ ...built(filesOf('src'), env), [name]: read(`${env}/${name}`) }, env),
    );
  });

  test('migrated source can be ejected', () => {
    const folder = projectOf(filesOf('src'));
    expect(folder.cli('--eject', '.').status).toBe(0);
    const names = Object.keys(filesOf('src'));
    const ejected = Object.fromEntries(names.map((name) => [name, folder.read(name)]));
    expect(ejected['span.ts']).not.toContain('ivar');
    // A subclass whose parent is in another file gets its parameters, and so their count.
    const { stdout } = projectOf(built(ejected, 'production')).node(['main.js']);
    expect(stdout).toBe(read('stdout.txt').replace('Tile 0', 'Tile 4'));
  });

  test('a new report has every field of the stored one, with its type', () => {
    const fieldsOf = (value, path = '') =>
      typeof value === 'object'
        ? Object.entries(value).flatMap(([key, inner]) =>
            fieldsOf(inner, Array.isArray(value) ? `${path}[]` : `${path}.${key}`),
          )
        : [`${path}: ${typeof value}`];
    const stored = JSON.parse(read('report.json'));
    const folder = scratch({
      'a.js': `export class A { constructor(x) { this.x = x; } }
        export class B { constructor(x) { this.y = f(x, x); this.x = x; } }`,
    });
    folder.cli('a.js', '--report', 'report.json');
    const report = JSON.parse(folder.read('report.json'));
    expect(report.version).toBe(stored.version);
    expect(fieldsOf(report)).toEqual(expect.arrayContaining(fieldsOf(stored)));
  });
});
