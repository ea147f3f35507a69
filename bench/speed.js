// Whole processes, timed from outside.
const fs = require('node:fs');
const { join } = require('node:path');
const { COMMAND, copyOf, filesIn, ROOT } = require('./support/corpus.js');
const { figure, inTurns, node, PARSE_ONLY, time } = require('./support/measure.js');

const TRIVIAL = 'module.exports = ({ source }, { j }) => j(source).toSource();';
const PEAK = "process.on('exit', () => console.error('peak', process.resourceUsage().maxRSS));";

const times = (count, write) => Array.from({ length: count }, (_, at) => write(at)).join('\n');
const constructorOf = (count) =>
  `constructor(${times(count, (at) => `p${at},`)}) {\n${times(count, (at) => `this.p${at} = p${at};`)}\n}`;
const GROWING = {
  assignments: (count) => `export class A {\n${constructorOf(count)}\n}`,
  'out-of-order fields': (count) =>
    `export class A {\n${times(count, (at) => `p${count - at - 1};`)}\n${constructorOf(count)}\n}`,
  classes: (count) => times(count, (at) => `export class A${at} {\n${constructorOf(2)}\nm() {}\n}`),
};

/** Beyond the time that the command takes for a file with one of each. */
function measureGrowth(top) {
  const cwd = join(top, 'growing');
  fs.mkdirSync(cwd);
  fs.writeFileSync(join(cwd, 'package.json'), '{}');
  for (const [name, write] of Object.entries(GROWING)) {
    const measure = (count) => () => {
      fs.writeFileSync(join(cwd, 'a.js'), write(count));
      return time(() => node([COMMAND, '--dry-run', 'a.js'], { cwd }));
    };
    const { one, few, many } = inTurns(3, { one: measure(1), few: measure(2000), many: measure(20_000) });
    figure(`ten times the ${name} in one file`, (many - one) / (few - one), '×', { atMost: 11 });
  }
}

module.exports = function speed() {
  const [three, webpack] = [copyOf('three'), copyOf('webpack')];
  const cwd = join(three.root, '..');
  for (let copy = 0; copy < 10; copy++) {
    for (const { name, source } of [three, webpack])
      fs.cpSync(source, join(cwd, `all/${copy}/${name}`), { recursive: true });
    // As an application, whose families can be closed, which is the costly case.
    fs.writeFileSync(join(cwd, `all/${copy}/package.json`), '{ "private": true }');
  }
  fs.writeFileSync(join(cwd, 'trivial.cjs'), TRIVIAL);
  fs.writeFileSync(join(cwd, 'peak.cjs'), PEAK);
  const files = filesIn(join(cwd, 'all/0'));
  const timed = (args, options) => () => time(() => node(args, { cwd, ...options }));
  const dryRun = (...args) => timed([COMMAND, '--dry-run', ...args]);

  const whole = inTurns(5, {
    parse: timed(['-e', PARSE_ONLY], { input: JSON.stringify(files), cwd: ROOT }),
    ours: dryRun('all/0'),
    workers: dryRun('all/0', '--jobs', '2'),
  });
  const stock = timed([
    require.resolve('jscodeshift/bin/jscodeshift.js'),
    '--dry',
    '--silent',
    '-t',
    'trivial.cjs',
    'all/0',
  ])();
  console.log(
    `${files.length} files: parsing ${whole.parse.toFixed(0)} ms, dry run ${whole.ours.toFixed(0)} ms`,
  );
  figure('dry run, against parsing alone', whole.ours / whole.parse, '×', { atMost: 2.5 });
  figure('dry run with --jobs 2', whole.workers / whole.parse, '×');
  figure('a trivial transform under stock jscodeshift', stock / whole.parse, '×');

  const small = inTurns(15, {
    babel: timed(['-e', "require('@babel/core').transformSync"], { cwd: ROOT }),
    ours: dryRun('all/0/three/math/Spherical.js'),
  });
  figure('one small file in that project, against loading Babel', small.ours / small.babel, '×', {
    atMost: 3,
  });

  let stderr;
  const tenfold = time(() => ({ stderr } = node(['-r', './peak.cjs', COMMAND, '--dry-run', 'all'], { cwd })));
  figure('ten times the files', tenfold / whole.ours, '×', { atMost: 11 });
  figure('its peak memory', Number(/peak (\d+)\s*$/.exec(stderr)[1]) / 1024, ' MB', { atMost: 1024 });
  measureGrowth(cwd);
  three.remove();
  webpack.remove();
};
