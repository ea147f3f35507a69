const { Evidence } = require('../../lint/evidence.ts');
const { IndexedFile } = require('../../project/index/indexed-file.ts');
const { Projects } = require('../../project/projects.ts');
const { summarise } = require('../../project/summary/summarise.ts');
const { scratch } = require('../support/scratch.js');

const SAMPLE = `import { Base } from './base.js';
export class Car extends Base {
  wheels = 4;
  static make() { return this.cache; }
  get speed() { return this.engine.speed; }
}
Car.prototype.honk = function () { this.horn(); };
function Bike() { this.bell = 1; }
export const garage = { cars: [], park(car) { this.cars.push(car); } };
button.on('click', function () { this.pressed = true; });
`;

test('a summary has each owner with its members, parent and references', () => {
  const owners = summarise('a.js', SAMPLE).owners.map(
    ({ kind, name, parent, methods, fields, references }) => [
      `${kind} ${name}`,
      parent?.kind,
      [...methods, ...fields],
      references.map((one) => one.name),
    ],
  );
  expect(owners).toEqual([
    ['class Car', 'import', ['speed', 'wheels'], ['engine']],
    ['static Car', 'class', ['make'], ['cache']],
    ['extension Car', 'class', ['honk'], ['horn']],
    ['function Bike', undefined, ['constructor'], ['bell']],
    ['object garage', undefined, ['park', 'cars'], ['cars']],
    ['object exports', undefined, ['Car', 'garage'], []],
  ]);
});

test('a summary is plain data, whatever its file is called', () => {
  const summary = summarise('a.js', SAMPLE);
  expect(JSON.parse(JSON.stringify(summary))).toEqual(summary);
  expect(structuredClone(summary)).toEqual(summarise('other/b.js', SAMPLE));
});

test('each use has its kind and its place', () => {
  const summary = summarise(
    'a.js',
    'a.one;\na.two();\nif (a.three) a.four = { five: 5 };\nconst { six } = a;\na.seven.bind(b);',
  );
  const file = new IndexedFile('a.js', summary);
  const uses = summary.names
    .flatMap(([name]) => file.usesOf(name))
    .map(({ name, kind, line, column }) => [name, kind, line, column]);
  expect(uses.toSorted((a, b) => a[2] - b[2] || a[3] - b[3])).toEqual([
    ['one', 'read', 1, 3],
    ['two', 'call', 2, 3],
    ['three', 'test', 3, 7],
    ['four', 'write', 3, 16],
    ['five', 'data', 3, 25],
    ['six', 'read', 4, 9],
    ['seven', 'lend', 5, 3],
    ['bind', 'call', 5, 9],
  ]);
});

test('a chain of calls that is deeper than the stack is summarised', () => {
  const summary = summarise('a.js', `start()${'.next()'.repeat(30_000)};`);
  expect([new IndexedFile('a.js', summary).usesOf('next').length, summary.failure]).toEqual([
    30_000,
    undefined,
  ]);
});

test('objects that each hold the last one twice are followed to a depth, and then count as out of sight', () => {
  const lines = Array.from({ length: 60 }, (_, at) => `const a${at + 1} = { x: a${at}, y: a${at} };`);
  const [{ flows }] = summarise('a.js', `import a0 from 'a';\n${lines.join('\n')}`).imports;
  expect(flows).toEqual([{ path: [], to: { kind: 'handed' } }]);
});

/** The name of the class that the index takes the receiver of `.refill` for. */
function receiverIn(code, file = 'main.js') {
  const folder = scratch({
    'package.json': '{}',
    'tank.js': 'export class Tank {} export class Truck { tank = new Tank(); }',
    [file]: `import { Tank, Truck } from './tank.js';\n${code}`,
  });
  const index = new Projects(folder.cwd).indexAround(folder.path(file));
  const path = folder.path(file);
  const [{ receiver }] = index.fileAt(path).usesOf('refill');
  return receiver && Evidence.around(path, index).lineages.ofReceiver(receiver, path)?.heads[0].name;
}

test.each([
  ['new Tank().refill();'],
  ['const tank = new Tank(); tank.refill();'],
  ['const tank = new Tank(); const { refill } = tank;'],
  ['/** @type {Tank} */\nlet tank; tank.refill();'],
  ['/** @param {?Tank} tank */\nexport const fill = (tank) => tank.refill();'],
  [
    "/** @import { Tank as Vat } from './tank.js' */\n/** @param {Vat} vat */\nconst fill = (vat) => vat.refill();",
  ],
  ["/** @typedef {import('./tank.js').Tank} Vat */\n/** @type {Vat} */\nlet vat; vat.refill();"],
  ['function fill(tank: Tank) { tank.refill(); }', 'main.ts'],
  ['class Car { tank?: Tank; m() { this.tank!.refill(); } }', 'main.ts'],
  ['class Car { tank = null; a() { this.tank = new Tank(); } m() { this.tank.refill(); } }'],
  ['class Car { /** @param {Tank} t */ constructor(t) { this.tank = t; } m() { this.tank.refill(); } }'],
  ['class Van extends Truck { m() { const self = this; self.tank.refill(); } }'],
])('the receiver is known in %s', (code, file = undefined) => expect(receiverIn(code, file)).toBe('Tank'));

test.each([
  'let tank = new Tank(); tank = other; tank.refill();',
  'const tank = new Tank(); (tank) => tank.refill();',
  '/** @param {Tank|Truck} tank */\nfunction fill(tank) { tank.refill(); }',
  'class Car { tank = new Tank(); a(t) { this.tank = t; } m() { this.tank.refill(); } }',
  'function fill() { this.refill(); }',
])('the receiver is unknown in %s', (code) => expect(receiverIn(code)).toBeUndefined());
