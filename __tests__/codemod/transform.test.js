const fs = require('node:fs');
const { join } = require('node:path');
const { ROOT, scratch } = require('../support/scratch.js');

const FIXTURES = join(__dirname, '../fixtures/migrate');
const inputs = Object.fromEntries(
  fs.readdirSync(FIXTURES).map((name) => {
    const file = fs.readdirSync(join(FIXTURES, name)).find((other) => other.startsWith('input.'));
    return [`src/${name}/${file}`, fs.readFileSync(join(FIXTURES, name, file), 'utf8')];
  }),
);
inputs['src/script.js'] = 'class A { constructor(x) { this.x = x; } }\n';
inputs['src/windows.js'] = '\uFEFFexport class A {\r\n\tconstructor(x) {\r\n\t\tthis.x = x;\r\n\t}\r\n}';

const jscodeshift = (folder, ...args) =>
  folder.node([
    require.resolve('jscodeshift/bin/jscodeshift.js'),
    '-t',
    join(ROOT, 'dist/node/transform.cjs'),
    '--extensions=js,cjs,ts',
    ...args,
  ]);

test.each([[[]], [['--keep-signature']], [['--init=kwarg']]])(
  'jscodeshift gives the same text as the command, with %j',
  (flags) => {
    const [ours, theirs] = [scratch(inputs), scratch(inputs)];
    ours.cli('src', ...flags);
    expect(jscodeshift(theirs, ...flags, '--run-in-band', 'src').stdout).toContain('0 errors');
    const texts = (folder) => Object.keys(inputs).map((name) => folder.read(name));
    expect(texts(theirs)).toEqual(texts(ours));
    expect(texts(theirs)).not.toEqual(Object.values(inputs));
  },
);

test('the transform refuses a file that jscodeshift has misread', () => {
  const bytes = Buffer.from('// caf\xe9\nexport class A { constructor(x) { this.x = x; } }', 'latin1');
  const folder = scratch({ 'a.js': bytes });
  expect(jscodeshift(folder, 'a.js').stdout).toContain('Use the ivar-codemod command');
  expect(folder.read('a.js', null).equals(bytes)).toBe(true);
});
